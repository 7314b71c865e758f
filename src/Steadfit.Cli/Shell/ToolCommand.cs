namespace Steadfit.Cli;

/// <summary>One command: what it takes, its help, and its work. A new one is listed in <see cref="Tool.Commands"/>.</summary>
internal abstract class ToolCommand
{
    public abstract string Name { get; }

    /// <summary>One sentence, for the list of commands and the top of this one's help.</summary>
    public abstract string Purpose { get; }

    public virtual Operand[] Operands => [Dataset.Data, Dataset.Formula];

    public abstract FlagGroup[] Flags { get; }

    /// <summary>Whole command lines.</summary>
    public abstract string[] Examples { get; }

    /// <summary>Reads every flag and claims every output before the long work, so that a mistake is reported at once.</summary>
    /// <exception cref="SteadfitException">The input or the usage is bad.</exception>
    public abstract void Run(Invocation run);
}
