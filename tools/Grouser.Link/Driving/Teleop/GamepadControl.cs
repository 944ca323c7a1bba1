using System.Buffers.Binary;
using Grouser.Model;

namespace Grouser.Link;

/// <summary>
/// A Linux joystick device, which drives only while its dead-man button is held. The left stick drives and turns; on a rover that
/// can move sideways it does that instead, and the right stick turns.
/// </summary>
public sealed class GamepadControl : IHandControl
{
    /// <summary>The left shoulder button of most pads.</summary>
    public const int DefaultDeadMan = 4;

    // The kernel's js_event: 32 bits of time, a signed 16-bit value, a type, and the number of the button or axis.
    private const int EventBytes = 8;
    private const int Button = 0x01, Axis = 0x02, Initial = 0x80;
    private const int LeftX = 0, LeftY = 1, RightX = 3;

    // A released stick does not quite return to its centre.
    private const double DeadZone = 0.1;

    private readonly Lock _state = new();
    private readonly short[] _axes = new short[byte.MaxValue + 1];
    private readonly int _deadMan;
    private bool _held, _lost;

    /// <summary>A pad at rest, whose events are given to <see cref="Listen"/>.</summary>
    /// <param name="deadMan">The button's number, as <c>jstest</c> shows it; 0 to 255.</param>
    public GamepadControl(int deadMan = DefaultDeadMan) => _deadMan = deadMan;

    /// <summary>Reads a device such as <c>/dev/input/js0</c> until it ends, which means that the pad is lost. Give it a thread.</summary>
    /// <param name="device">It is closed afterwards.</param>
    public void Listen(Stream device)
    {
        using Stream owned = device;
        Span<byte> next = stackalloc byte[EventBytes];
        try
        {
            while (true)
            {
                device.ReadExactly(next);
                Take(next);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            lock (_state)
            {
                _lost = true;
            }
        }
    }

    /// <inheritdoc/>
    /// <exception cref="IOException">The pad is lost.</exception>
    public Twist? Read(TimeSpan now, bool canStrafe)
    {
        lock (_state)
        {
            return _lost ? throw new IOException("The gamepad is lost, so the rover has been stopped. Was it unplugged?")
                : !_held ? default(Twist)
                : canStrafe ? new Twist(Stick(LeftY), Stick(LeftX), Stick(RightX))
                : new Twist(Stick(LeftY), 0, Stick(LeftX));
        }
    }

    internal void Take(ReadOnlySpan<byte> next)
    {
        (short value, int type, int number) = (BinaryPrimitives.ReadInt16LittleEndian(next[4..]), next[6], next[7]);
        lock (_state)
        {
            if ((type & ~Initial) == Axis)
            {
                _axes[number] = value;
            }
            else if ((type & ~Initial) == Button && number == _deadMan)
            {
                // A button that was down when the device was opened may be jammed, or leant on. It takes a fresh press.
                _held = type == Button && value != 0;
            }
        }
    }

    /// <summary>-1 to 1, positive up or left; the kernel counts the other way.</summary>
    private double Stick(int axis)
    {
        double travel = Math.Clamp(-_axes[axis] / (double)short.MaxValue, -1, 1);
        return Math.Sign(travel) * Math.Max(0, Math.Abs(travel) - DeadZone) / (1 - DeadZone);
    }
}
