using System.Diagnostics;
using Spectre.Console;

namespace Grouser.Cli;

/// <summary>Shows how far long work has come.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(10);

    /// <summary>For a screen: a bar that vanishes when the work is done.</summary>
    public static T AsBar<T>(IAnsiConsole console, string title, Func<IProgress<double>, T> work) =>
        console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(display =>
            {
                ProgressTask task = display.AddTask(Markup.Escape(title), maxValue: 1);
                return work(new Listener(share => task.Value = share));
            });

    /// <summary>For a log: a plain line now and then, and none for quick work.</summary>
    public static T AsLines<T>(Action<string> say, string title, Func<IProgress<double>, T> work)
    {
        Stopwatch silence = Stopwatch.StartNew();
        return work(new Listener(share =>
        {
            if (silence.Elapsed >= LineInterval)
            {
                silence.Restart();
                say(FormattableString.Invariant($"{title}: {100 * share:F0} %"));
            }
        }));
    }

    /// <summary>Unlike <see cref="Progress{T}"/> it reports at once, so nothing arrives after the work is over.</summary>
    private sealed class Listener(Action<double> show) : IProgress<double>
    {
        private readonly Lock _showing = new();

        public void Report(double value)
        {
            lock (_showing)
            {
                show(double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1));
            }
        }
    }
}
