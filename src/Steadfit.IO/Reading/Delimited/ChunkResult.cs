namespace Steadfit.IO.Reading;

/// <summary>What parsing one chunk gave.</summary>
internal sealed class ChunkResult(ChunkParser parser)
{
    /// <summary>Whose pools the chunk's codes refer to.</summary>
    public ChunkParser Parser => parser;

    public int Rows { get; set; }

    public int Comments { get; set; }

    /// <summary>Rows of nothing but separators.</summary>
    public int EmptyRows { get; set; }

    public bool MetLegacyBytes { get; set; }
}
