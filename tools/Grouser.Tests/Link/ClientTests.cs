using System.Globalization;
using Grouser.Link;
using Grouser.Simulation;
using static Grouser.Tests.Link.ScriptedBoard;

namespace Grouser.Tests.Link;

public sealed class ClientTests
{
    [Fact]
    public void A_frame_carries_the_CRC_that_zlib_gives() => Assert.Equal("@7 status*b2ecb0ee\n", Framed(7, "status"));

    [Theory]
    [InlineData(2, "Update the tool")]
    [InlineData(0, "grouser flash")]
    public void Another_protocol_is_refused_and_the_port_closed(int protocol, string advice)
    {
        ScriptedBoard board = new((sequence, _) => Framed(sequence, $"ok name=grouser firmware=9.0.0 protocol={protocol}"));

        string message = Assert.Throws<LinkException>(() => BoardClient.Connect(board)).Message;

        Assert.Contains($"(9.0.0) speaks protocol {protocol}", message);
        Assert.Contains(advice, message);
        Assert.True(board.Closed);
    }

    [Theory]
    [InlineData("", "No board answers")]
    [InlineData("$GPGGA,123519,4807.038,N*47\r\n", "not as Grouser's console does")]
    public void Silence_and_strangers_are_told_apart(string answer, string expected)
    {
        ScriptedBoard board = new((_, _) => answer);

        Assert.Contains(expected, Assert.Throws<LinkException>(() => BoardClient.Connect(board)).Message);
        Assert.InRange(board.Now.TotalSeconds, 10, 11);
    }

    [Theory]
    [InlineData("")]
    [InlineData("error: crc\n")]
    [InlineData("error: crc\nerror: crc\n")]
    [InlineData("@2 ok*00000000\n")]
    public void A_lost_or_damaged_exchange_is_repeated_once_with_the_same_frame(string first)
    {
        int tries = 0;
        ScriptedBoard board = Polite((sequence, _) => tries++ == 0 ? first : Framed(sequence, "ok"));
        using BoardClient client = BoardClient.Connect(board);

        client.Send("arm");

        Assert.Equal(1, client.Resends);
        Assert.Equal(board.Heard[^2], board.Heard[^1]);
    }

    [Fact]
    public void Late_replies_and_echoes_are_not_taken_for_the_answer()
    {
        using BoardClient client = BoardClient.Connect(
            Polite((sequence, text) => Framed(sequence - 1, "ok x=1") + Framed(sequence, text) + Framed(sequence, "ok x=2")));

        Assert.Equal(2, client.Get("x"));
        Assert.Equal(0, client.Resends);
    }

    [Theory]
    [InlineData("", "link is lost", 3)]
    [InlineData("error: crc\n", "too noisy", 10)]
    public void A_hopeless_line_is_given_up_with_its_cause(string answer, string expected, double withinS)
    {
        using BoardClient client = BoardClient.Connect(Polite((_, _) => answer));

        Assert.Contains(expected, Assert.Throws<LinkException>(() => client.Send("status")).Message);
        Assert.InRange(client.Now.TotalSeconds, 1, withinS);
    }

    [Fact]
    public void A_slow_board_is_soon_given_the_time_that_it_needs()
    {
        using Connection connection = Connection.Blank(new PlantSetup { Bench = true }, new BoardSetup { CpuSlowdown = 10 });
        BoardClient client = connection.Client;
        int Resends(int commands) => Enumerable.Range(0, commands).Select(_ => (client.Timing(), client.Resends).Resends).Max();

        int learning = Resends(4);

        Assert.InRange(learning, 1, 8);
        Assert.Equal(learning, Resends(10));
    }

    [Fact]
    public void A_refusal_is_passed_on_in_the_boards_words()
    {
        using BoardClient client = BoardClient.Connect(Polite((sequence, _) => Framed(sequence, "error: disarm first")));

        Assert.Equal("disarm first", client.Ask("save").Error);
        Assert.Equal("The board refused `save`: disarm first", Assert.Throws<LinkException>(() => client.Send("save")).Message);
    }

    [Fact]
    public void Numbers_cross_the_line_unchanged_where_commas_are_decimal_points()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            ScriptedBoard board = Polite((sequence, _) => Framed(sequence, "ok battery_v=12.34"));
            using BoardClient client = BoardClient.Connect(board);

            Assert.Equal(12.34, client.Send("vel", 0.25, -1e-9, 2e-5).Number("battery_v"));
            Assert.StartsWith("@2 vel 0.25 0 0.00002*", board.Heard[^1]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_bundle_is_byte_for_byte_the_fixture_of_version_1()
    {
        Bundle bundle = new()
        {
            Parameters = new() { ["kp_v_rad"] = 66.25, ["fl_motor_a_pin"] = -1 },
            Mission = Enumerable.Range(0, 68).Select(value => (byte)value).ToArray(),
        };

        string fixture = string.Concat(File.ReadAllLines(Repository.File("tools/Grouser.Tests/Link/bundle-v1.hex")));
        Assert.Equal(Convert.FromHexString(fixture), bundle.ToBytes());
    }
}
