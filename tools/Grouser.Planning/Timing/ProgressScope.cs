namespace Grouser.Planning;

/// <summary>Whoever waits for a plan: told how far it has come, and able to end it. The default is nobody.</summary>
/// <param name="Listener">Hears the share of the whole plan that is done.</param>
/// <param name="From">The share that was done before this part of the work.</param>
/// <param name="To">The share that is done after it.</param>
/// <param name="Cancellation">Ends the work at its next report.</param>
internal readonly record struct ProgressScope(IProgress<double>? Listener, double From, double To, CancellationToken Cancellation)
{
    /// <summary>The scope of a part of this work, between two shares of it.</summary>
    public ProgressScope Part(double from, double to) => this with { From = double.Lerp(From, To, from), To = double.Lerp(From, To, to) };

    public void Report(double done, double total)
    {
        Cancellation.ThrowIfCancellationRequested();
        Listener?.Report(double.Lerp(From, To, done / total));
    }
}
