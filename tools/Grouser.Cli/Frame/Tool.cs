using System.CommandLine;
using System.Globalization;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>Runs one command line, and turns its failures into a message and an exit status.</summary>
internal static class Tool
{
    /// <summary>Runs in this process, on the given streams.</summary>
    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation = default)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return (int)Dispatch(args, terminal, cancellation);
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    private static ExitStatus Dispatch(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation)
    {
        Output output = new(terminal, args.Contains(Options.Json.Name));
        try
        {
            (ParseResult parsed, CliCommand? command) = CommandTree.Parse(args);
            if (command is null)
            {
                parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
                return ExitStatus.Done;
            }

            return command.Run(new CommandContext(parsed, terminal, output, cancellation));
        }
        catch (Exception error) when (Explain(error) is (ExitStatus status, string message))
        {
            output.Error(message);
            return status;
        }
    }

    /// <summary>Null for an exception that is a defect of ours, which should show its stack.</summary>
    private static (ExitStatus, string)? Explain(Exception error) => error switch
    {
        InputException => (ExitStatus.BadInput, error.Message),
        InfeasibleException or IOException or TimeoutException or UnauthorizedAccessException => (ExitStatus.Failed, error.Message),
        DeclinedException => (ExitStatus.Failed, error.Message),
        OperationCanceledException => (ExitStatus.Failed, "Interrupted."),
        AggregateException { InnerException: { } first } => Explain(first),
        _ => null,
    };
}
