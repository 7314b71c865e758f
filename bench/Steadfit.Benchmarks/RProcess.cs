using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Steadfit.Benchmarks;

/// <summary>One R process that runs peers.R, so that each peer is timed warm, right beside us, on the same bits.</summary>
internal sealed class RProcess : IDisposable
{
    private readonly Process process;
    private readonly string samplePath = Path.GetTempFileName();

    public RProcess()
    {
        var start = new ProcessStartInfo("Rscript", [Path.Combine(AppContext.BaseDirectory, "peers.R")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception missing)
        {
            throw new InvalidOperationException("The benchmarks need R with robustbase, MASS, quantreg and data.table.", missing);
        }
    }

    public void Load(Sample sample)
    {
        sample.WriteBinary(samplePath);
        Ask($"load {samplePath}");
    }

    /// <summary>A CSV file whose last column is the response.</summary>
    public void LoadTable(string path) => Ask($"table {path}");

    /// <summary>Writes R's own data sets as such files.</summary>
    public void Export(string folder) => Ask($"export {folder}");

    /// <summary>The median time of the peer, and what peers.R says it found; nothing if it failed.</summary>
    public (double Seconds, double[] Found) Run(string peer, double budget)
    {
        double[] answer = Ask(string.Create(CultureInfo.InvariantCulture, $"run {peer} {budget}"));
        return (answer[0], answer[1..]);
    }

    /// <summary>The fastest of the peers that give an answer.</summary>
    public (string Peer, double Seconds, double[] Found) Fastest(IEnumerable<string> peers, double budget) => (
        from peer in peers
        let run = Run(peer, budget)
        where run.Found.Length > 0
        orderby run.Seconds
        select (peer, run.Seconds, run.Found)).First();

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
        File.Delete(samplePath);
    }

    private double[] Ask(string request)
    {
        process.StandardInput.WriteLine(request);
        string answer = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"R stopped at '{request}'.");
        return [.. answer.Trim().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
    }
}
