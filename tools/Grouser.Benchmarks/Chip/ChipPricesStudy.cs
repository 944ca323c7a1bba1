using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

/// <summary>
/// Holds the virtual chip to the real interpreter on an emulated one. That emulation ran release 0.1.0, so this takes the folder
/// of that release's built firmware, and drives it the same way.
/// </summary>
internal sealed class ChipPricesStudy : Study
{
    private const double TimeShare = 0.25, HeapShare = 0.1;
    private const int BlankBytes = 39_920, WiredBytes = 70_628, PeakBytes = 92_952;

    private static readonly string[] Parts = ["wheel", "encoder read", "step", "duty write", "slice", "vel line", "telemetry line"];

    /// <summary>The emulated medians of those parts, in µs.</summary>
    private static readonly (Board Board, CostLevel Costs, double[] Us)[] Emulated =
    [
        (BoardPresets.Esp32DevKit, CostLevel.Middle, [2650, 1750, 333, 284, 656, 10_000, 22_000]),
        (BoardPresets.Esp32S3, CostLevel.Middle, [811, 432, 189, 125, 270, 3900, 10_400]),
        (BoardPresets.Esp32DevKit, CostLevel.Optimistic, [995, 609, 221, 77, 339, 5300, 12_400]),
    ];

    public override string Name => "chip-prices";

    public override string Summary => "FOLDER: the firmware of release 0.1.0 on the virtual chip, beside its emulated times and heap";

    public override bool Run(string[] args, TextWriter output)
    {
        if (args is not [string folder] || !File.Exists(Path.Combine(folder, "Grouser.Firmware.dll")))
        {
            output.WriteLine("Build Firmware at commit 406a3d1, and give the folder that holds its Grouser.Firmware.dll.");
            return false;
        }

        FirmwareImage image = FirmwareLoader.LoadTimed(folder);
        bool holds = true;
        foreach ((Board board, CostLevel costs, double[] emulatedUs) in Emulated)
        {
            output.WriteLine($"{board.Chip}, {costs}: simulated, emulated");
            double[] simulatedUs = Times(image, board, costs, output);
            for (int part = 0; part < Parts.Length; part++)
            {
                holds &= Compare(output, $"{Parts[part]}, µs", simulatedUs[part], emulatedUs[part], TimeShare) || costs != CostLevel.Middle;
            }
        }

        output.WriteLine("Esp32, Pessimistic");
        double[] worstUs = Times(image, BoardPresets.Esp32DevKit, CostLevel.Pessimistic, output);
        output.WriteLine($"  {string.Join(", ", Parts.Zip(worstUs, (part, us) => $"{part} {us:F0}"))}");
        return Memory(image, output) & Failures(image, output) & holds;
    }

    private static bool Compare(TextWriter output, string what, double simulated, double emulated, double share)
    {
        output.WriteLine($"  {what,-22}{simulated,8:F0}{emulated,8:F0}{(simulated / emulated) - 1,8:+0.0%;-0.0%}");
        return Math.Abs((simulated / emulated) - 1) <= share;
    }

    private static TimedRover Released(FirmwareImage image, Board board, CostLevel costs, int heapBytes = 112 * 1024) =>
        new(image, board, new() { Costs = costs, FirstAssembly = false, HeartbeatGateS = null, HeapBytes = heapBytes });

    private static double[] Times(FirmwareImage image, Board board, CostLevel costs, TextWriter output)
    {
        const int Lines = 9;
        using TimedRover rover = Released(image, board, costs);
        rover.Install();

        // Each line gets a fresh start, since this firmware soon faults. Polling for a line is no part of its cost.
        double velUs = 0;
        for (int line = 0; line < Lines; line++)
        {
            rover.Send("disarm", "clear", "arm");
            rover.Times.Clear();
            rover.Client.Ask($"vel 0.2{line}0 0 0.100");
            velUs += rover.Times["Session.Work"].Where(us => us > 0.5 * rover.MedianUs("Session.Work")).Sum() / Lines;
            rover.Board.Run(2);
        }

        rover.Send("disarm", "clear", "arm", "telemetry 50", "go");
        rover.Times.Clear();
        rover.Board.Run(15);
        double telemetryUs = rover.Times["Telemetry.Work"].Sum() / rover.Times["Telemetry.TakeBody"].Count;
        double[] slices = [.. rover.Times.Where(each => each.Key.EndsWith(".Work", StringComparison.Ordinal) && each.Key != "Slack.Work")
            .SelectMany(each => each.Value).Order()];
        double[] times =
        [
            rover.MedianUs("Corner.Serve"), rover.MedianUs("Encoder.Read"), rover.MedianUs("Servo.Step"),
            rover.Times["TwoPwmMotor.Drive"].Order().ElementAt(rover.Times["TwoPwmMotor.Drive"].Count * 3 / 4),
            slices[slices.Length / 2], velUs, telemetryUs,
        ];
        output.WriteLine($"  {rover.Client.Send("timing").Text} fault={rover.Client.Status().Fault ?? "none"}");
        return times;
    }

    private static bool Memory(FirmwareImage image, TextWriter output)
    {
        output.WriteLine($"Heap: simulated, emulated. The runtime takes {image.RuntimeBytes} bytes.");
        using TimedRover rover = Released(image, BoardPresets.Esp32DevKit, CostLevel.Middle);

        // The emulated figure is less than this firmware's own fixed objects plus its assemblies, so it cannot be of a finished
        // boot. It is compared with the collection that the boot asks for, and the finished boot is shown too.
        int atCollection = 0;
        using VirtualBoard blank = new(TrialRover.OnStand, new(), image);
        blank.Chip.Timed = (method, _) => atCollection = method == "Chip.Collect" ? blank.Chip.Heap.MeasureUsedBytes() : atCollection;
        blank.Run(5);
        bool holds = Compare(output, "blank, within the boot", atCollection, BlankBytes, HeapShare);
        output.WriteLine($"  {"blank, after it",-22}{blank.Chip.Heap.MeasureUsedBytes(),8}");
        rover.Install();
        holds &= Compare(output, "wired, with tables", rover.Board.Chip.Heap.MeasureUsedBytes(), WiredBytes, HeapShare);
        rover.Board.Chip.Heap.WatchPeak = true;
        rover.Install(longMission: true);
        return Compare(output, "peak of a long upload", rover.Board.Chip.Heap.PeakBytes, PeakBytes, HeapShare) & holds;
    }

    /// <summary>On the emulated chip, each of these went wrong.</summary>
    private static bool Failures(FirmwareImage image, TextWriter output)
    {
        using TimedRover small = Released(image, BoardPresets.Esp32DevKit, CostLevel.Middle, Heap.CapacityBytes);
        small.Install();
        Heap heap = small.Board.Chip.Heap;
        string upload = Outcome(() => small.Install(longMission: true));
        output.WriteLine($"A long upload in 90 KB: {heap.Refusals} allocations refused; {upload}");

        using TimedRover gated =
            new(image, BoardPresets.Esp32DevKit, new() { FirstAssembly = false, HeartbeatGateS = 0.045, HeapBytes = 112 * 1024 });
        gated.Install();
        gated.Send("arm");
        gated.Board.Run(0.5);
        (int closedMs, gated.Board.Wiring.Gate!.LongestGapS) = (0, 0);
        gated.Board.RunUntil(() => (closedMs += gated.Board.Wiring.DriversEnabled ? 0 : 1) < 0, 1);
        double gapMs = 1000 * gated.Board.Wiring.Gate.LongestGapS;
        output.WriteLine($"Rising edges up to {gapMs:F0} ms apart: a 45 ms gate is shut {closedMs / 10} % of the time");

        bool faults = true;
        foreach (Board board in new[] { BoardPresets.Esp32DevKit, BoardPresets.Esp32S3 })
        {
            using TimedRover rover = Released(image, board, CostLevel.Middle);
            rover.Install();
            rover.Send("arm");
            int sent = 0;
            string vel = Outcome(() =>
            {
                for (; sent < 100; sent++)
                {
                    double nextS = rover.Board.TimeS + 0.1;
                    (double speed, double turn) = (0.25 + (0.1 * Math.Sin(sent / 5.0)), 0.2 * Math.Cos(sent / 8.0));
                    rover.Send(FormattableString.Invariant($"vel {speed:F3} 0 {turn:F3}"));
                    rover.Board.Run(Math.Max(nextS - rover.Board.TimeS, 0));
                }
            });
            output.WriteLine($"{board.Chip}, vel at 10 Hz: {sent} obeyed; {vel}");
            rover.Board.Run(3);
            rover.Send("disarm", "clear");
            string? fault = null;
            string run = Outcome(() => fault = new MissionDriver().Drive(rover.Client, TrialRover.Demo.Installation.Mission).End.Fault);
            output.WriteLine($"{board.Chip}, the built-in mission: {fault ?? run}");
            faults &= board.Chip == Chip.Esp32S3 || sent < 100;
        }

        return heap.Refusals > 0 && closedMs > 0 && faults;
    }

    private static string Outcome(Action attempt)
    {
        try
        {
            attempt();
            return "no error";
        }
        catch (LinkException error)
        {
            return error.Message;
        }
    }
}
