using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Steadfit.Plots.Tests.Reports;

/// <summary>A report in a headless Chromium of its own, which notes every error and request.</summary>
internal sealed class OpenReport(DirectoryInfo folder, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    /// <summary>Console errors, exceptions, dialogs, and requests for anything but the page itself.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>Skips the calling test when there is no browser.</summary>
    public static async Task<OpenReport> Of(Report report, ViewPortOptions? screen = null)
    {
        string? chromium = FindChromium();
        Assert.SkipWhen(chromium is null, "No Chromium is on the PATH. Install it, or set STEADFIT_CHROMIUM.");
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "report.html"), url = new Uri(path).AbsoluteUri;
        report.Save(path);
        IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = chromium,
            DefaultViewport = screen ?? new ViewPortOptions { Width = 1200, Height = 900 },
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync",

                // A headless browser has no pointing device unless told so.
                .. screen?.HasTouch == true ? [] : new[] { "--blink-settings=primaryPointerType=4,primaryHoverType=2" },

                // Chromium's sandbox refuses to run as root.
                .. Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? ["--no-sandbox"] : Array.Empty<string>(),
            ],
        });
        var open = new OpenReport(folder, browser, await browser.NewPageAsync());
        open.Listen(url);
        await open.Page.GoToAsync(url);
        return open;
    }

    /// <summary>Scrolls to a figure's panel, waits until it is drawn, and returns its selector.</summary>
    public async Task<string> Show(string kind, int index = 0)
    {
        string panel = await page.EvaluateFunctionAsync<string>(
            """
            (kind, index) => {
              const plot = document.querySelectorAll(`[data-kind="${kind}"] .plot`)[index];
              plot.closest("details")?.setAttribute("open", "");
              plot.scrollIntoView({ block: "center" });
              return `[data-panel="${plot.dataset.panel}"]`;
            }
            """,
            kind,
            index);
        await page.WaitForSelectorAsync($"{panel} .point");
        return panel;
    }

    /// <summary>Where on the screen the panel has drawn a row.</summary>
    public Task<decimal[]> Locate(string panel, int row) => page.EvaluateFunctionAsync<decimal[]>(
        """
        (selector, row) => {
          const plot = document.querySelector(selector);
          const { series, lines } = JSON.parse(document.getElementById("page-data").textContent).panels[plot.dataset.panel];
          const index = series.findIndex((each) => each.rows.includes(row));
          const trace = plot.querySelectorAll(".scatterlayer .trace")[lines.length + index];
          const { e, f } = trace.querySelectorAll(".point")[series[index].rows.indexOf(row)].getScreenCTM();
          return [e, f];
        }
        """,
        panel,
        row);

    public Task WaitForRings(string panel, int count) => page.WaitForFunctionAsync(
        "(selector, count) => document.querySelectorAll(`${selector} .rings circle`).length === count", panel, count);

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "(selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent)", selector);

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        folder.Delete(recursive: true);
    }

    private static string? FindChromium()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
        return Environment.GetEnvironmentVariable("STEADFIT_CHROMIUM") ??
            names.SelectMany(name => folders.Select(each => Path.Combine(each, name))).FirstOrDefault(File.Exists);
    }

    private void Listen(string url)
    {
        page.PageError += (_, error) => Complaints.Enqueue(error.Message);
        page.Dialog += (_, dialog) => Complaints.Enqueue(dialog.Dialog.Message);
        page.Console += (_, console) => Note(console.Message.Type == ConsoleType.Error, console.Message.Text);
        page.Request += (_, request) =>
            Note(request.Request.Url != url &&
                !request.Request.Url.StartsWith("data:", StringComparison.Ordinal), request.Request.Url);
    }

    private void Note(bool isComplaint, string text)
    {
        if (isComplaint)
        {
            Complaints.Enqueue(text);
        }
    }
}
