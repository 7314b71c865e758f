using Steadfit.Text;

namespace Steadfit.Cli;

/// <summary>The text of --help.</summary>
internal static class Help
{
    private const int TermWidth = 26, LeastWidthForTwoColumns = 60;

    public static string Usage(ToolCommand command)
    {
        IEnumerable<string> operands = command.Operands.Select(each => each.IsOptional ? $"[{each.Name}]" : each.Name);
        return $"steadfit {command.Name} {string.Join(' ', operands)} [options]";
    }

    public static string Overview(ToolCommand[] commands, int width)
    {
        TextPage page = new TextPage(width)
            .Paragraph("Steadfit fits a linear model to the bulk of the data, names the rows that disagree, " +
                "and says when to doubt the answer.")
            .Gap().Paragraph("steadfit COMMAND [arguments] [options]", "Usage: ")
            .Gap().Line("Commands:");
        foreach (ToolCommand command in commands)
        {
            page.Paragraph(command.Purpose, $"  {command.Name,-11}");
        }

        return WithExamples(page, commands.Select(command => command.Examples[0]))
            .Gap().Paragraph("Run 'steadfit COMMAND --help' for a command's options, and 'steadfit --version' for the version.")
            .ToString();
    }

    public static string For(ToolCommand command, int width)
    {
        TextPage page = new TextPage(width).Paragraph(command.Purpose).Gap().Paragraph(Usage(command), "Usage: ").Gap();
        foreach (Operand operand in command.Operands)
        {
            Define(page, operand.Name, operand.Help);
        }

        WithExamples(page, command.Examples);
        foreach (FlagGroup group in command.Flags)
        {
            page.Gap().Paragraph($"{group.Title}:");
            foreach (Flag flag in group.Flags)
            {
                Define(page, $"{(flag.Alias is null ? "" : flag.Alias + ", ")}{flag.Name} {flag.Value}".TrimEnd(), flag.Help);
            }
        }

        return page.ToString();
    }

    // Never wrapped, so that they can be pasted.
    private static TextPage WithExamples(TextPage page, IEnumerable<string> examples) =>
        examples.Aggregate(page.Gap().Line("Examples:"), (lines, example) => lines.Line($"  {example}"));

    private static void Define(TextPage page, string term, string meaning)
    {
        int indent = page.Width < LeastWidthForTwoColumns ? 6 : TermWidth;
        bool fits = term.Length + 4 <= indent;
        (fits ? page : page.Line($"  {term}")).Paragraph(meaning, (fits ? $"  {term}" : "").PadRight(indent));
    }
}
