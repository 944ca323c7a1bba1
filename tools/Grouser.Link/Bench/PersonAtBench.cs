using Grouser.Model;

namespace Grouser.Link;

/// <summary>Asks the user to look and to lend a hand. "skip", or the end of the input, skips a step.</summary>
/// <param name="ask">Shows a question and gives the answer; null at the end of the input.</param>
internal sealed class PersonAtBench(Func<string, string?> ask) : IOperator
{
    private const string Skip = "skip";

    public Sighting? Watch(Action move)
    {
        string? wheel = Request("One wheel will turn for a second. Watch them all, and press Enter.") ? "again" : null;
        while (wheel == "again")
        {
            move();
            wheel = Choose("Which wheel turned? Left is the rover's own left.", [.. WheelNames.All, "none", "again"]);
        }

        if (wheel is null or "none")
        {
            return wheel is null ? null : new Sighting(null, false);
        }

        string? way = Choose("Did its top move towards the rover's front or its back?", ["front", "back"]);
        return way is null ? null : new Sighting(Number(wheel), way == "front");
    }

    public bool TurnOnce(int wheel) =>
        Request($"Mark the {WheelNames.All[wheel]} wheel, turn it slowly by exactly one turn, and press Enter.");

    public bool Rock(int wheel) =>
        Request($"Rock the {WheelNames.All[wheel]} wheel to and fro ten times, bring its mark back, and press Enter.");

    public bool TurnRoverLeft() =>
        Request("Keep the rover level and turn it, stand and all, a quarter turn to its left. Then press Enter.");

    public bool SetEstop(bool pressed) =>
        Request(pressed ? "Press the emergency stop, keep it pressed, and press Enter." : "Release it, and press Enter.");

    public IReadOnlyList<int>? MirroredWheels()
    {
        List<int> mirrored = [];
        foreach (string wheel in WheelNames.All)
        {
            switch (Choose(
                $"Look down on the {wheel} wheel. Does the axis of its top roller point towards the rover's centre?",
                ["yes", "no"]))
            {
                case null:
                    return null;
                case "no":
                    mirrored.Add(Number(wheel));
                    break;
            }
        }

        return mirrored;
    }

    private static int Number(string wheel) => WheelNames.All.ToList().IndexOf(wheel);

    private bool Request(string task) => ask($"{task} [or {Skip}]") is { } answer && !Choices.Same(answer, Skip);

    /// <summary>Asks until the answer is the start of exactly one choice.</summary>
    private string? Choose(string question, string[] choices)
    {
        string[] all = [.. choices, Skip];
        while (ask($"{question} [{string.Join('/', all)}]") is { } answer)
        {
            if (all.Where(choice => choice.StartsWith(answer, StringComparison.OrdinalIgnoreCase)).ToList() is [string chosen])
            {
                return chosen == Skip ? null : chosen;
            }
        }

        return null;
    }
}
