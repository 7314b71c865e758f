namespace Steadfit.Cli.Tests.Commands;

public sealed class DrawingCommandTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string data;

    public DrawingCommandTests() => data = scratch.Write("data.csv", Scratch.Line(i => $"shop {(char)('a' + i)}"));

    [Fact]
    public void Plot_draws_each_method_asked_for_and_names_rows_by_their_labels()
    {
        Outcome outcome = Outcome.Of("plot", "response", data, "--methods", "ols,lts", "--label", "name", "-o", scratch["a.svg"]);
        string svg = File.ReadAllText(scratch["a.svg"]);

        Assert.Equal("", outcome.Text);
        Assert.All([">Least squares fit<", ">LTS fit<", ">shop e<"], (string text) => Assert.Contains(text, svg));
    }

    [Fact]
    public void A_png_has_the_dots_that_width_and_dpi_give()
    {
        Assert.Equal("", Outcome.Of("plot", "qq", data, "--width", "400", "--dpi", "192", "-o", scratch["a.png"]).Text);

        // The header's first field is the width.
        Assert.Equal(
            800, System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(File.ReadAllBytes(scratch["a.png"]).AsSpan(16)));
    }

    [Theory]
    [InlineData("There is no figure 'pie'", "pie", "a.svg")]
    [InlineData("ends in .svg or .png", "qq", "a.pdf")]
    [InlineData("does not use --measure", "qq", "a.svg", "--measure", "cook")]
    [InlineData("does not use --dpi", "qq", "a.svg", "--dpi", "300")]
    [InlineData("There is no measure 'cooks'", "index", "a.svg", "--measure", "cooks")]
    [InlineData("--methods: There is no method 'best'", "ff", "a.svg", "--methods", "ols,best")]
    [InlineData("need a continuous column", "lr", "a.svg", "y ~ 1")]
    public void Plot_refuses_what_it_cannot_draw_and_leaves_no_file(string words, string kind, string file, params string[] more)
    {
        Outcome.Of(["plot", kind, data, .. more, "-o", scratch[file]]).IsRefusal(words);

        Assert.Equal(["data.csv"], scratch.Names);
    }

    [Fact]
    public void A_report_needs_a_file_and_does_not_take_the_data_for_it()
    {
        Outcome.Of("report", data).IsRefusal("Add -o report.html");
        Outcome.Of("report", data, "-o", data).IsRefusal("ends in .html");
    }

    [Fact]
    public void A_report_gives_its_command_and_is_the_same_on_any_number_of_threads()
    {
        string Write(string threads)
        {
            string path = scratch[$"{threads}.html"];
            Assert.Equal("", Outcome.Of("report", data, "y ~ x", "--seed", "5", "--threads", threads, "-o", path).Text);
            return File.ReadAllText(path);
        }

        string page = Write("1");

        Assert.Contains("'y ~ x' --seed 5 -o report.html", page);
        Assert.Equal(page, Write("3"));
    }

    public void Dispose() => scratch.Dispose();
}
