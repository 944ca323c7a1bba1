using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>The body and the ground as another program has them after a step.</summary>
internal sealed record ExternalState(Pose Pose, Twist Velocity, double[] TorqueNm, double[] LoadN, double[] SinkageM);

/// <summary>
/// One world in another program, in lock-step. The motors stay here: the program is told how fast the wheels turn, and says
/// what torque that took and where the body went. After any failure every later step fails the same way.
/// </summary>
internal sealed class ExternalPlant(PlantAddress address, PlantSetup setup) : IDisposable
{
    /// <summary>The torque comes back one exchange late, which a motor's inertia bears only for so long.</summary>
    private const int MostStepsInExchange = 10;
    private const int LongestLineBytes = 16384;

    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly byte[] _line = new byte[LongestLineBytes];
    private readonly double[] _meanRadS = new double[setup.Rover.Chassis.DrivenWheels];
    private LinkException? _failure;
    private long _steps, _every;
    private double _headingRad = setup.Start.HeadingRad;

    /// <summary>Takes one step's wheel speeds, and gives the new state; null between two exchanges.</summary>
    /// <exception cref="LinkException">The program is not there, has gone, refuses, or breaks the protocol.</exception>
    public ExternalState? Step(IEnumerable<double> speedsRadS) => Guarded(() =>
    {
        foreach ((int wheel, double speedRadS) in speedsRadS.Index())
        {
            _meanRadS[wheel] += speedRadS / _every;
        }

        return ++_steps % _every == 0 ? Advance() : null;
    });

    /// <summary>Connects, and describes the rover and the ground.</summary>
    /// <exception cref="LinkException">As for <see cref="Step"/>.</exception>
    public void Begin() => _every = Guarded(() =>
    {
        _socket.ConnectWithin(address.Host, address.Port, address.Patience);
        _socket.ReceiveTimeout = _socket.SendTimeout = (int)address.Patience.TotalMilliseconds;
        JsonElement reply = Exchange(PlantMessages.Hello(setup));
        if (PlantMessages.Whole(reply, "grouser_plant") != PlantMessages.Version)
        {
            throw new FormatException($"its greeting must have \"grouser_plant\": {PlantMessages.Version}, the version spoken here");
        }

        return (PlantMessages.Whole(reply, "every") ?? 1) is >= 1 and <= MostStepsInExchange and long every
            ? every
            : throw new FormatException($"\"every\" must be 1 to {MostStepsInExchange}");
    });

    public void Dispose() => _socket.Dispose();

    private ExternalState Advance()
    {
        JsonElement reply = Exchange(PlantMessages.Step(_steps, _meanRadS));
        Array.Clear(_meanRadS);
        if (PlantMessages.Whole(reply, "step") != _steps)
        {
            throw new FormatException($"its answer must have \"step\": {_steps}");
        }

        (double[] pose, double[] velocity) = (PlantMessages.List(reply, "pose", 3), PlantMessages.List(reply, "velocity", 3));
        double[] Each(string key, bool optional) => PlantMessages.List(reply, key, _meanRadS.Length, optional);

        // Most programs wrap their heading, and a pose's is not wrapped.
        _headingRad += Math.IEEERemainder(pose[2] - _headingRad, Math.Tau);
        return new(
            new(pose[0], pose[1], _headingRad), new(velocity[0], velocity[1], velocity[2]),
            Each("torque_nm", false), Each("load_n", true), Each("sinkage_m", true));
    }

    private JsonElement Exchange(JsonObject message)
    {
        _socket.Send(Encoding.UTF8.GetBytes(message.ToJsonString() + "\n"));
        int length = 0;
        while (length == 0 || _line[length - 1] != '\n')
        {
            int received = length < _line.Length
                ? _socket.Receive(_line.AsSpan(length))
                : throw new FormatException($"a line may have at most {LongestLineBytes} bytes");
            length += received > 0 ? received : throw new IOException("it closed the connection");
        }

        JsonElement reply = JsonSerializer.Deserialize<JsonElement>(_line.AsSpan(0, length));
        return reply.ValueKind != JsonValueKind.Object ? throw new JsonException()
            : reply.TryGetProperty("error", out JsonElement error) ? throw new IOException($"it says {PlainText.Quote(error.ToString())}")
            : reply;
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return _failure is null ? work() : throw _failure;
        }
        catch (Exception error) when (Cause(error) is { } cause)
        {
            Dispose();
            throw _failure = new(FormattableString.Invariant($"The plant at {address} failed at {_steps * Plant.StepS:0.###} s: {cause}."));
        }
    }

    private string? Cause(Exception error) => error switch
    {
        SocketException { SocketErrorCode: SocketError.ConnectionRefused } => "nothing listens there. Start that program first",
        SocketException { SocketErrorCode: SocketError.TimedOut } =>
            FormattableString.Invariant($"it gave no answer in {address.Patience.TotalSeconds:G3} s"),
        JsonException or InvalidOperationException => "its answer is not one JSON object on one line",
        SocketException or IOException or FormatException => error.Message.TrimEnd('.'),
        _ => null,
    };
}
