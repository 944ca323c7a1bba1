namespace Grouser.Firmware.Navigation;

/// <summary>Holds back a fix that is far from the estimate, until more fixes have said the same.</summary>
internal sealed class JumpGate
{
    private const int Confirmations = 3;

    private double _x, _y;
    private int _held;

    public enum Verdict
    {
        /// <summary>Blend it in.</summary>
        Near,

        /// <summary>Ignore it.</summary>
        Held,

        /// <summary>The estimate was wrong: move it there.</summary>
        Confirmed,
    }

    public void Reset() => _held = 0;

    /// <summary>Judges a fix by how far it lies from the estimate, on two axes, and by the farthest that could be honest.</summary>
    public Verdict Judge(double x, double y, double reach)
    {
        double far = reach * reach;
        if ((x * x) + (y * y) <= far)
        {
            _held = 0;
            return Verdict.Near;
        }

        _held = ((x - _x) * (x - _x)) + ((y - _y) * (y - _y)) <= far ? _held + 1 : 1;
        _x = x;
        _y = y;
        if (_held <= Confirmations)
        {
            return Verdict.Held;
        }

        _held = 0;
        return Verdict.Confirmed;
    }
}
