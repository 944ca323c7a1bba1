using System.Text;
using System.Text.RegularExpressions;
using Grouser.Trials;

namespace Grouser.Tests.Engine;

/// <summary>The engine's C, compiled and run: all of it but the port to ESP-IDF and the interop record.</summary>
public partial class NativeCodeTests
{
    private const string Sources = "engine.c wheel_loop.c";

    [ProgramFact(EngineBuild.Gcc)]
    public void Over_a_million_ticks_every_output_equals_dotnets_with_no_undefined_behaviour()
    {
        using EngineBuild build = new();
        build.Run($"{EngineBuild.Gcc} {EngineBuild.Sanitized} replay.c {Sources} -o replay");
        HashSet<string> seen = [];
        for (int seed = 0; seed < 8; seed++)
        {
            LoopWorkout workout = new(seed, 130_000, isHostile: seed >= 4);
            Assert.Null(workout.Script.FirstDifference(build.Run("./replay", workout.Script.Calls)));
            seen.UnionWith(workout.Seen);
        }

        string[] trips = ["None", "Stop", "PastEnd", "Silent", "Check", "SoftReboot"];
        Assert.Superset(
            new HashSet<string>(trips.Select(trip => $"trip {LoopScript.Word($"Trip.{trip}")}"))
            {
                "Commit", "Cut", "Rest", "Trims", "Volts", "Clock", "current limit", "supply limit", "lost", "counter wrap",
            },
            seen);
    }

    [ProgramFact(EngineBuild.XtensaGcc, EngineBuild.Qemu)]
    public void It_is_the_same_as_Xtensa_code()
    {
        using EngineBuild build = new();
        build.CompileForLx106();
        LoopWorkout workout = new(seed: 7, 30_000, isHostile: true);
        Assert.Null(workout.Script.FirstDifference(build.Run($"{EngineBuild.Qemu} -cpu lx106 replay", workout.Script.Calls)));
    }

    [ProgramFact(EngineBuild.Gcc)]
    public void A_shift_that_is_wrong_by_one_would_be_noticed()
    {
        using EngineBuild build = new();
        build.Write("wheel_loop.c", build.Read("wheel_loop.c").Replace("t), 20)", "t), 21)", StringComparison.Ordinal));
        build.Run($"{EngineBuild.Gcc} replay.c {Sources} -o replay");
        LoopWorkout workout = new(seed: 1, 500, isHostile: false);
        Assert.NotNull(workout.Script.FirstDifference(build.Run("./replay", workout.Script.Calls)));
    }

    [ProgramFact(EngineBuild.Gcc)]
    public void Two_threads_tear_no_piece_and_no_snapshot() =>
        Assert.Equal("2000 pieces played, 0 snapshots torn\n", RunThreads(isLocked: true));

    [ProgramFact(EngineBuild.Gcc)]
    public void Without_the_lock_the_thread_sanitizer_objects() =>
        Assert.Contains("ThreadSanitizer: data race", Assert.Throws<InvalidOperationException>(() => RunThreads(isLocked: false)).Message);

    private static string RunThreads(bool isLocked)
    {
        using EngineBuild build = new();
        IEnumerable<string> words = LoopWord().Matches(build.Read("threads.c")).Select(word => word.Value).Distinct()
            .Select(word => $"-D{word}={LoopScript.Word(word.Replace('_', '.'))}");
        string macros = string.Join(' ', words.Append($"-DUNLOCKED={(isLocked ? 0 : 1)}"));
        build.Run($"{EngineBuild.Gcc} {EngineBuild.Strict} -fsanitize=thread {macros} threads.c {Sources} -o threads");
        return Encoding.ASCII.GetString(build.Run("./threads"));
    }

    /// <summary>Such as <c>Order_Kind</c>.</summary>
    [GeneratedRegex(@"\b[A-Z][a-z]\w*_[A-Z]\w+")]
    private static partial Regex LoopWord();
}
