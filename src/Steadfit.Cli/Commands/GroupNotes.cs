using Steadfit.Summaries;
using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Cli;

/// <summary>The warnings and failures below the table of fit --by. A fault that groups share is told once.</summary>
internal sealed class GroupNotes
{
    private const int MostNotes = 10;

    private readonly List<Note> notes = [];
    private int untold;

    public bool IsEmpty => notes.Count == 0;

    public void Add(string key, string failure) => Add(new Note(key, failure, null, null));

    public void Add(string key, FitWarning warning, CommandWriter commands)
    {
        if (warning.IsOfModel && notes.Find(note => note.SharedCode == warning.Code) is { } first)
        {
            first.Others.Add(key);
            return;
        }

        // The command refits every group, so only a change to the model is offered.
        string? command = warning is { IsOfModel: true, Remedy: { } remedy } ? commands.Command(remedy) : null;
        Add(new Note(key, warning.Message, warning.IsOfModel ? warning.Code : null, command));
    }

    public TextPage Write(TextPage page)
    {
        foreach (Note note in notes)
        {
            string others = note.Others.Count == 0
                ? ""
                : $" The same kind of fault is in {(note.Others.Count == 1 ? "group" : "groups")} {Names.List(note.Others)}.";
            page.Paragraph($"Group {Names.Show(note.Key)}: {note.Message}{others}", "- ");
            if (note.Command is not null)
            {
                page.Line($"  Try: {note.Command}");
            }
        }

        return untold > 0 ? page.Paragraph($"... and {Count(untold)} more; --json gives all.") : page;
    }

    private void Add(Note note)
    {
        if (notes.Count < MostNotes)
        {
            notes.Add(note);
        }
        else
        {
            untold++;
        }
    }

    private sealed record Note(string Key, string Message, string? SharedCode, string? Command)
    {
        public List<string> Others { get; } = [];
    }
}
