using System.Net;
using System.Net.Sockets;
using Grouser.Link;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

/// <summary>A program that uses the library may keep every thread of the pool busy. The link to its board must not need one.</summary>
[Collection(RealTime.Name)]
public sealed class BusyHostTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void A_board_answers_over_tcp() => AssertBoardAnswers("--bench");

    [PtyFact]
    public void A_board_answers_over_a_serial_port() => AssertBoardAnswers("--bench --pty");

    [Fact]
    public void An_external_plant_is_reached()
    {
        using TcpListener silent = new(IPAddress.Loopback, 0);
        silent.Start();
        PlantAddress address = PlantAddress.Parse($"tcp://{silent.LocalEndpoint}") with { Patience = TimeSpan.FromSeconds(2) };

        Exception? error = WithNoFreeThread(() => Record.Exception(() => new Plant(new PlantSetup { External = address })));

        using TcpClient caller = silent.AcceptTcpClient();
        Assert.Contains("no answer", error!.Message);
        Assert.Contains("grouser_plant", new StreamReader(caller.GetStream()).ReadLine());
    }

    private static T WithNoFreeThread<T>(Func<T> work)
    {
        ThreadPool.GetMaxThreads(out int most, out int mostForIo);
        ThreadPool.GetMinThreads(out int least, out _);
        int threads = Math.Max(least, Environment.ProcessorCount);
        TaskCompletionSource released = new();
        Assert.True(ThreadPool.SetMaxThreads(threads, mostForIo));
        try
        {
            // Threads that the pool already has may outlast the new limit, so there is a job for each of those too.
            for (int job = ThreadPool.ThreadCount + threads; job > 0; job--)
            {
                ThreadPool.QueueUserWorkItem(_ => released.Task.Wait());
            }

            Task<T> working = Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Assert.True(working.Wait(Patience), "It waits for a thread of the pool.");
            return working.Result;
        }
        finally
        {
            released.SetResult();
            ThreadPool.SetMaxThreads(most, mostForIo);
        }
    }

    private void AssertBoardAnswers(string options)
    {
        using ServedBoard sim = new(_box, options);

        double stallMs = WithNoFreeThread(() =>
        {
            using BoardClient client = BoardClient.Connect(Port.Parse(sim.Port).Open());
            return client.Get("stall_ms");
        });

        Assert.Equal(300, stallMs);
    }
}
