using System.Globalization;

namespace Steadfit.Cli.Tests;

public sealed class PredictCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Intervals_equal_those_of_r()
    {
        // R: predict(lm(stack.loss ~ Air.Flow, stackloss), data.frame(Air.Flow = 60), interval = "prediction", level = 0.9)
        string model = Save(File.ReadAllText(DataSets.PathOf("stackloss")), "stack_loss ~ air_flow", "--method", "ols");
        string[] lines =
            Outcome.WithInput("air_flow\n60\n", "predict", model, "-", "--interval", "prediction", "--level", "0.9").Lines;
        Assert.Equal("row,fitted,lower,upper", lines[0]);
        Assert.Equal(
            [1, 17.08653, 9.83299, 24.34008],
            lines[1].Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void Rows_with_the_response_are_screened_and_incomplete_ones_keep_their_line()
    {
        string[] lines = Outcome.WithInput(
            "y,id,x\n21,01,10\n90,02,10\n5,03,NA\n", "predict", Save(Scratch.Line(_ => "a")), "-", "--label", "id").Lines;
        Assert.Equal("row,label,fitted,residual,std_residual,outlier", lines[0]);
        Assert.Matches("^1,01,.*,false$", lines[1]);
        Assert.Matches("^2,02,.*,true$", lines[2]);
        Assert.Equal("3,03,,,,", lines[3]);
    }

    [Theory]
    [InlineData("y ~ x", "")]
    [InlineData("log(y) ~ x", "Note: The predictions are of log(y), not of 'y' itself.\n")]
    public void Predictions_on_another_scale_say_so(string formula, string note) =>
        Assert.Equal(note, Outcome.WithInput("x\n3\n", "predict", Save(Scratch.Line(_ => "a"), formula), "-").Error);

    [Fact]
    public void A_level_that_looks_like_a_number_is_still_known()
    {
        string model = Save(Scratch.Line(i => i % 3 == 0 ? "1.50" : i % 3 == 1 ? "low" : "high"), "y ~ x + name");
        Assert.Equal(2, Outcome.WithInput("name,x\n1.50,3\n", "predict", model, "-").Lines.Length);
        Outcome.WithInput("name,x\nmiddle,3\n", "predict", model, "-").IsRefusal("middle");
    }

    [Fact]
    public void The_output_goes_to_a_file_but_never_over_the_model()
    {
        string model = Save(Scratch.Line(_ => "a"));
        Assert.Equal("", Outcome.WithInput("x\n1\n", "predict", model, "-", "-o", scratch["out.csv"]).Text);
        Assert.StartsWith("row,fitted\n1,", File.ReadAllText(scratch["out.csv"]));
        Outcome.WithInput("x\n1\n", "predict", model, "-", "-o", model).IsRefusal("would overwrite the input");
        Outcome.WithInput("x\n1\n", "predict", model, "-", "--level", "0.9").IsRefusal("--interval");
    }

    private string Save(string data, params string[] options)
    {
        Assert.Equal(0, Outcome.WithInput(data, ["fit", "-", .. options, "--save", scratch["model.json"]]).ExitCode);
        return scratch["model.json"];
    }
}
