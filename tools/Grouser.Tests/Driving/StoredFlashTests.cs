using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Driving;

/// <summary>What a board keeps: a slot that release 0.1.0 saved, and uploads that must not outlast a <c>revert</c>.</summary>
public class StoredFlashTests
{
    /// <summary>The slot holds 1.5 m and a turn of 45° on dry sand. The counts are those that the release itself drove.</summary>
    [Theory]
    [InlineData(BoardRuntime.Engine)]
    [InlineData(BoardRuntime.Stock)]
    public void A_slot_of_version_1_drives_the_same_counts_on_both_runtimes(BoardRuntime runtime)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            File.Copy(
                Repository.File("tools/Grouser.Tests/Driving/Fixtures/slot-version-1.bin"), Path.Combine(folder.FullName, "grouser-b.bin"));
            using TrialRover trial =
                new(new(Rover.Reference), TrialRover.OnStand, new() { Runtime = runtime, Flash = new(folder.FullName) });
            trial.Send("arm", "go");
            trial.Board.Run(12);

            Assert.Null(trial.Client.Status().Fault);
            Assert.All(new[] { 7094, 11034, 7196, 11136 }.Index(), each =>
                Assert.Equal(each.Item, (double)trial.Plant.EncoderCounts(each.Index), 5.0));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void Revert_goes_back_to_what_was_saved()
    {
        using TrialRover trial = new(TrialRover.Demo.Installation, TrialRover.OnStand);
        int saved = trial.Client.Status().SegmentsGiven;
        trial.Client.Upload(new() { Parameters = new() { ["track_m"] = 0.9 }, Mission = Array.Empty<byte>() });
        Assert.Equal((0.9, 0), (trial.Client.Get("track_m"), trial.Client.Status().SegmentsGiven));

        trial.Send("revert");
        Assert.Equal((0.46, saved), (trial.Client.Get("track_m"), trial.Client.Status().SegmentsGiven));
    }

    [Fact]
    public void Tables_that_do_not_fit_are_refused_as_out_of_memory_and_the_console_lives_on()
    {
        using Connection roomy = Connection.Blank(new());
        int usedBytes = 90 * 1024 - roomy.Client.Timing().HeapFreeBytes!.Value;
        using Connection tight = Connection.Blank(new(), new() { HeapBytes = usedBytes + 8 * 1024 });

        LinkException refusal = Assert.ThrowsAny<LinkException>(() => TrialRover.Demo.Installation.Install(tight.Client));
        Assert.Contains("memory", refusal.Message);
        Assert.Equal(("disarmed", "0"), (tight.Client.Send("status")["state"], tight.Client.Send("status")["segment"]));
    }
}
