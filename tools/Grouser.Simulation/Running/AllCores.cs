namespace Grouser.Simulation;

/// <summary>Runs long, independent jobs side by side.</summary>
internal static class AllCores
{
    /// <summary>Gives the results in the jobs' order, however many cores there are. A job's failure is thrown as it is.</summary>
    public static TResult[] Map<TJob, TResult>(
        IReadOnlyList<TJob> jobs, Func<TJob, CancellationToken, TResult> work, IProgress<double>? progress, CancellationToken cancellation)
    {
        TResult[] results = new TResult[jobs.Count];
        int done = 0;

        // Unlike Parallel.For, this hands out one job at a time, keeps to one thread a core, and does not wrap exceptions.
        Parallel.ForAsync(0, jobs.Count, cancellation, (at, token) =>
        {
            results[at] = work(jobs[at], token);
            progress?.Report((double)Interlocked.Increment(ref done) / jobs.Count);
            return ValueTask.CompletedTask;
        }).GetAwaiter().GetResult();
        return results;
    }
}
