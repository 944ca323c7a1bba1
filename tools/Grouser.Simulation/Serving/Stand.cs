using System.Text;

namespace Grouser.Simulation;

/// <summary>
/// Does for a served rover what its owner would: lifts it on to the stand for bench tests, which are what <c>duty</c> is for,
/// and sets it down for a mission.
/// </summary>
internal sealed class Stand(Plant plant, Action<string> say)
{
    // Room for a sequence number and a verb.
    private const int LineStart = 16;

    private readonly StringBuilder _line = new();

    /// <summary>Takes the bytes that are on their way to the board.</summary>
    public void Overhear(ReadOnlySpan<byte> bytes)
    {
        foreach (char letter in bytes)
        {
            if (letter is '\r' or '\n')
            {
                string[] words = _line.ToString().Split([' ', '*'], StringSplitOptions.RemoveEmptyEntries);
                React(words.FirstOrDefault(word => word[0] != '@'));
                _line.Clear();
            }
            else if (_line.Length < LineStart)
            {
                _line.Append(char.ToUpperInvariant(letter));
            }
        }
    }

    private void React(string? verb)
    {
        if (verb == (plant.OnStand ? "GO" : "DUTY"))
        {
            plant.OnStand = !plant.OnStand;
            say(plant.OnStand ? "The rover is on its stand, until the next `go`." : "The rover is on the ground.");
        }
    }
}
