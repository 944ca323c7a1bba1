using System.Buffers.Binary;
using System.Text;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Link;

/// <summary>
/// Uploads over a wire that drops, flips or repeats bytes, both ways. What arrived is read from the board's flash.
/// </summary>
public sealed class LossyUploadTests
{
    private const int Parameters = 0, Tables = 1, Mission = 2;

    [Fact]
    public void A_thousand_uploads_with_one_per_cent_of_bytes_damaged_all_arrive_exactly()
    {
        using Connection connection = Connect();

        for (int seed = 0; seed < 1000; seed++)
        {
            Bundle bundle = Random(seed);
            Assert.Null(Upload(connection, bundle, errorRate: 0.01));
            Assert.True(Holds(Saved(connection), bundle), $"Upload {seed} did not arrive exactly.");
        }

        Assert.InRange(connection.Client.Resends, 2000, int.MaxValue);
    }

    [Fact]
    public void So_does_one_with_real_tables()
    {
        using Connection connection = Connect();
        byte[] tables = RunPlan.Live(Rover.Reference, Soil.DrySand).Tables!.ToBytes();

        Assert.Null(Upload(connection, new Bundle { Tables = tables }, errorRate: 0.01));
        Assert.Equal(tables, Section(Saved(connection), Tables));
    }

    [Fact]
    public void A_hopeless_line_fails_clearly_and_leaves_the_old_data()
    {
        using Connection connection = Connect();
        connection.Client.Upload(Random(1));

        Exception? error = Upload(connection, Random(2), errorRate: 0.15);

        Assert.Contains("too noisy", Assert.IsType<LinkException>(error).Message);
        Assert.True(Holds(Saved(connection), Random(1)));
    }

    private static Connection Connect() => Connection.Blank(new PlantSetup { Bench = true });

    private static Bundle Random(int seed)
    {
        Random random = new(seed);
        short Any() => (short)random.Next(short.MaxValue);
        WheelSegment Wheel(int _) => new(random.Next(), 0, 0, Any(), Any(), Any(), Any());
        Segment segment = new(random.Next(50, 16000), IsLast: true, [.. Enumerable.Range(0, 4).Select(Wheel)]);
        return new Bundle { Parameters = new() { ["kp_v_rad"] = random.Next(1_000_000) / 100.0 }, Mission = segment.ToBytes() };
    }

    private static Exception? Upload(Connection connection, Bundle bundle, double errorRate)
    {
        connection.Virtual!.Serial.ErrorRate = errorRate;
        Exception? error = Record.Exception(() => connection.Client.Upload(bundle));
        connection.Virtual.Serial.ErrorRate = 0;
        return error;
    }

    private static bool Holds(byte[] slot, Bundle bundle) =>
        Section(slot, Mission).SequenceEqual(bundle.Mission!.Value.ToArray())
        && Encoding.ASCII.GetString(Section(slot, Parameters)).Contains($"\n{bundle.Parameters}", StringComparison.Ordinal);

    /// <summary>Saves, and gives the newer slot.</summary>
    private static byte[] Saved(Connection connection)
    {
        connection.Client.Send("save");
        VirtualFlash flash = connection.Virtual!.Flash;
        return flash.Names.Select(name => flash.Read(name)!).MaxBy(slot => Word(slot, 2))!;
    }

    private static byte[] Section(byte[] slot, int section)
    {
        int start = 24 + Enumerable.Range(0, section).Sum(earlier => (Word(slot, 3 + earlier) + 3) / 4 * 4);
        return slot[start..(start + Word(slot, 3 + section))];
    }

    private static int Word(byte[] slot, int index) => BinaryPrimitives.ReadInt32LittleEndian(slot.AsSpan(4 * index));
}
