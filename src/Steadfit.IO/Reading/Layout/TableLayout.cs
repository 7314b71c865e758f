namespace Steadfit.IO.Reading;

/// <summary>Where a table starts and what its header says.</summary>
/// <param name="Header">One cell for each column, empty where the file gives no name.</param>
/// <param name="HasHeader">Whether the file has a header at all.</param>
/// <param name="FirstLine">The first line below the header and any row of units.</param>
internal sealed record TableLayout(string[] Header, bool HasHeader, int FirstLine)
{
    public int Width => Header.Length;
}
