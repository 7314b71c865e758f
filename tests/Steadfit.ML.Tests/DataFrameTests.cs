using System.Globalization;
using Microsoft.Data.Analysis;
using Microsoft.ML.Data;

namespace Steadfit.ML.Tests;

public class DataFrameTests
{
    [Fact]
    public void A_loaded_frame_fits_like_the_file()
    {
        RegressionFit expected = Regression.Fit(DataSets.Load("stars"));

        RegressionFit fit =
            DataFrame.LoadCsv(DataSets.PathOf("stars"), cultureInfo: CultureInfo.InvariantCulture).FitRegression();

        Assert.Equal(expected.Coefficients, fit.Coefficients.AsEnumerable());
        Assert.Equal(expected.Outliers, fit.Outliers.AsEnumerable());
    }

    [Fact]
    public void Every_kind_of_column_keeps_its_values_and_gaps()
    {
        var frame = new DataFrame(
            new DoubleDataFrameColumn("double", new double?[] { 0.1, null }),
            new SingleDataFrameColumn("single", [0.1f, float.NaN]),
            new Int64DataFrameColumn("long", new long?[] { 1_800_000_000_001, null }),
            new ByteDataFrameColumn("byte", new byte?[] { 7, null }),
            new DecimalDataFrameColumn("decimal", new decimal?[] { 2.5m, null }),
            new BooleanDataFrameColumn("bool", new bool?[] { true, null }),
            new DateTimeDataFrameColumn("date", new DateTime?[] { new(2024, 2, 29), null }),
            new CharDataFrameColumn("char", new char?[] { 'c', null }),
            new StringDataFrameColumn("string", ["north", ""]));

        Table table = frame.ToSteadfitTable();

        Assert.Equal(
            ["0.1", "0.1", "1800000000001", "7", "2.5", "1", "2024-02-29", "c", "north"],
            table.Columns.Select(column => column.GetText(0)));
        Assert.All(table.Columns, column => Assert.True(column.IsMissing(1)));
        Assert.Equal(["char", "string"], table.Columns.OfType<TextColumn>().Select(column => column.Name));
    }

    [Fact]
    public void A_column_that_a_model_cannot_use_is_refused_only_when_it_is_needed()
    {
        var frame = new DataFrame(
            new StringDataFrameColumn("dose", ["1", "2.5", "NA", "4"]),
            new VBufferDataFrameColumn<float>("vector", Enumerable.Repeat(new VBuffer<float>(1, [1]), 4)),
            new Int32DataFrameColumn("y", [1, 2, 4, 9]));

        Assert.Contains("'NA' in row 3", Assert.Throws<SteadfitException>(() => frame.FitRegression()).Message);
        Assert.Contains("'vector' holds", Assert.Throws<SteadfitException>(() => frame.FitRegression("y ~ vector")).Message);
        Assert.Equal(4, frame.FitRegression("y ~ 1", new LeastSquares()).Coefficients[0].Estimate!.Value, 12);
    }
}
