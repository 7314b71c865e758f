namespace Steadfit.Cli;

/// <summary>The command line cannot be run as typed.</summary>
internal sealed class UsageException(string message) : SteadfitException(message)
{
    /// <summary>The library's complaint about an option, without the name of the C# parameter that .NET adds to it.</summary>
    public static string Reason(ArgumentException error) => error.Message.Split(" (Parameter '")[0];
}
