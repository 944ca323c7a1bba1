using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Simulation;

[Collection(RealTime.Name)]
public class ExternalPlantTests
{
    private const string Greeting = """{"grouser_plant": 1, "every": 2}""";
    private const string State = """ "pose": [0, 0, 0], "velocity": [0, 0, 0], "torque_nm": [0, 0, 0, 0]""";

    [Fact]
    public void The_firmware_drives_on_another_programs_ground()
    {
        using Sandbox box = new();
        using Server server = new(new Slippery().Answer);
        box.Write("m.toml", "[[move]]\ndistance_m = 1\n[[move]]\nturn_deg = 90\n");

        box.Run($"run m.toml --traction off --plant {server.Address}").Expect();

        double[] pose = [.. JsonNode.Parse(server.LastAnswer)!["pose"]!.AsArray().Select(number => (double)number!)];
        Assert.Equal(Slippery.Kept, pose[0], 0.002);
        Assert.Equal(Math.PI / 2 / Slippery.TurnMultiplier, pose[2], 0.005);
    }

    [Fact]
    public void The_reported_torque_loads_the_motors_and_the_heading_is_unwrapped()
    {
        using Server server = new(new Slippery().Answer);
        using Plant plant = new(new() { External = server.Address });

        plant.Run(4, -0.8, 0.8);

        // The data sheet: 0.2 A when free, and 3.334 N m more at 5.5 A.
        Assert.Equal(0.2 + (Slippery.TorqueNm * 5.3 / 3.334), plant.Wheel(1).CurrentA, 0.005);
        Assert.Equal(plant.Wheel(1).AngleRad * 0.09 / 0.23 / Slippery.TurnMultiplier, plant.Pose.HeadingRad, 0.005);
        Assert.True(plant.Pose.HeadingRad > Math.PI);
    }

    [Fact]
    public void Version_1_says_what_it_always_said()
    {
        List<string> heard = [];
        using Server server = new(line =>
        {
            heard.Add(line);
            return heard.Count == 1 ? Greeting : $$"""{"step": 2, {{State}}}""";
        });
        using Plant plant = new(new() { External = server.Address, Start = new(1, 2, 0.5) });

        plant.Run(0.002, 0);

        string[] recorded = File.ReadAllLines(Repository.File("tools/Grouser.Tests/Simulation/Fixtures/plant-version-1.jsonl"));
        Assert.All(recorded.Zip(heard), pair => Assert.All(
            JsonNode.Parse(pair.First)!.AsObject(),
            key => Assert.Equal(key.Value!.ToJsonString(), JsonNode.Parse(pair.Second)![key.Key]!.ToJsonString())));
        Assert.Equal(recorded.Length, heard.Count);
    }

    [Theory]
    [InlineData("""{"grouser_plant": 2}""", "", "\"grouser_plant\": 1")]
    [InlineData("""{"error": "no mecanum"}""", "", "no mecanum")]
    [InlineData("""{"grouser_plant": 1, "every": 0}""", "", "1 to 10")]
    [InlineData("HTTP/1.1 400", "", "not one JSON object")]
    [InlineData("[1]", "", "not one JSON object")]
    [InlineData(Greeting, null, "closed the connection")]
    [InlineData(Greeting, $$"""{"step": 3, {{State}}}""", "\"step\": 2")]
    [InlineData(Greeting, """{"step": 2, "pose": [0, 0], "velocity": [0, 0, 0]}""", "\"pose\" must be a list of 3")]
    [InlineData(Greeting, """{"step": 2, "pose": [0, 0, 1e999], "velocity": [0, 0, 0]}""", "\"pose\" must be")]
    [InlineData(Greeting, """{"step": 2, "pose": [0, 0, NaN]}""", "not one JSON object")]
    [InlineData(Greeting, """{"step": 2, "pose": [0, 0, 0], "velocity": [0, 0, 0]}""", "\"torque_nm\" must be a list of 4")]
    public void A_plant_that_breaks_the_protocol_is_named_with_the_cause(string greeting, string? answer, string cause)
    {
        using Sandbox box = new();
        using Server server = new(line => line.Contains("grouser_plant", StringComparison.Ordinal) ? greeting : answer);
        box.Write("m.toml", "[[move]]\ndistance_m = 0.1\n");

        string error = box.Run($"run m.toml --plant {server.Address}").Expect(1).Error;

        Assert.Contains($"The plant at {server.Address}", error);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void A_plant_that_is_silent_or_absent_is_an_error_and_no_hang()
    {
        using TcpListener silent = new(IPAddress.Loopback, 0);
        silent.Start();
        int port = ((IPEndPoint)silent.LocalEndpoint).Port;
        PlantSetup setup = new() { External = new("127.0.0.1", port) { Patience = TimeSpan.FromSeconds(0.5) } };

        Assert.Contains("no answer", Assert.Throws<LinkException>(() => new Plant(setup)).Message);
        silent.Stop();
        Assert.Contains("nothing listens", Assert.Throws<LinkException>(() => new Plant(setup)).Message);
    }

    [Theory]
    [InlineData("127.0.0.1:5800")]
    [InlineData("tcp://127.0.0.1")]
    [InlineData("http://127.0.0.1:5800")]
    public void Only_a_tcp_address_names_a_plant(string text) => Assert.Throws<InputException>(() => PlantAddress.Parse(text));

    /// <summary>Ground of another kind: it loses a fixed share of every travel and turn, and takes a fixed torque.</summary>
    private sealed class Slippery
    {
        public const double Kept = 0.8, TurnMultiplier = 2, TorqueNm = 0.3;

        private double _xM, _yM, _headingRad;

        public string Answer(string line)
        {
            JsonNode request = JsonNode.Parse(line)!;
            if (request["speed_rad_s"]?.Deserialize<double[]>() is not { } speeds)
            {
                return Greeting;
            }

            (double leftMS, double rightMS) = (0.09 * (speeds[0] + speeds[2]) / 2, 0.09 * (speeds[1] + speeds[3]) / 2);
            (double forward, double turn) = (Kept * (leftMS + rightMS) / 2, (rightMS - leftMS) / 0.46 / TurnMultiplier);
            (_xM, _yM) = (_xM + (0.002 * forward * Math.Cos(_headingRad)), _yM + (0.002 * forward * Math.Sin(_headingRad)));
            _headingRad = Math.IEEERemainder(_headingRad + (0.002 * turn), Math.Tau);
            return JsonSerializer.Serialize(new Dictionary<string, object?>
            {
                ["step"] = request["step"],
                ["pose"] = new[] { _xM, _yM, _headingRad },
                ["velocity"] = new[] { forward, 0, turn },
                ["torque_nm"] = speeds.Select(speed => TorqueNm * Math.Tanh(5 * speed)),
            });
        }
    }

    /// <summary>Answers the lines of one connection on the loopback address. A null answer hangs up.</summary>
    private sealed class Server : IDisposable
    {
        private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

        public Server(Func<string, string?> answer)
        {
            _listener.Start();
            Address = new("127.0.0.1", ((IPEndPoint)_listener.LocalEndpoint).Port);
            _ = Task.Factory.StartNew(() => Serve(answer), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        public PlantAddress Address { get; }

        public string LastAnswer { get; private set; } = "";

        public void Dispose() => _listener.Dispose();

        private void Serve(Func<string, string?> answer)
        {
            using TcpClient client = _listener.AcceptTcpClient();
            client.NoDelay = true;
            using StreamReader reader = new(client.GetStream());
            using StreamWriter writer = new(client.GetStream()) { AutoFlush = true };
            while (reader.ReadLine() is { } line && answer(line) is { } reply)
            {
                writer.WriteLine(LastAnswer = reply);
            }
        }
    }
}
