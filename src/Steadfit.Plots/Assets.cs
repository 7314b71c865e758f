namespace Steadfit.Plots;

/// <summary>The files that the build embeds: the page's sources, plotly.js and the font.</summary>
internal static class Assets
{
    public static Stream Open(string name) =>
        typeof(Assets).Assembly.GetManifestResourceStream(name) ??
            throw new InvalidOperationException($"{name} is not embedded.");

    public static byte[] Read(string name)
    {
        using Stream stream = Open(name);
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(bytes);
        return bytes;
    }
}
