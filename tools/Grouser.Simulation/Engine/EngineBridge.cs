namespace Grouser.Simulation;

/// <summary>
/// Turns one wheel's duty into the levels of its bridge's inputs, each from 0 to <see cref="FullDuty"/>. The twin of
/// Hardware/Engine/Port/bridge.h; a test holds the two together.
/// </summary>
/// <param name="kind">The firmware's <c>bridge</c> parameter; 0 to 3.</param>
internal sealed class EngineBridge(int kind)
{
    public const int FullDuty = 2048;
    public const int Kinds = 4;

    private const int TwoPwm = 0, DirectionPin = 1, BrakesHigh = 2;

    private int _duty;
    private bool _isReversed;

    public (int A, int B, int C) Drive(int duty, bool isEnabled)
    {
        // A reversal spends one tick at zero, so that the old duty never drives the new direction.
        duty = Math.Clamp(duty, -FullDuty, FullDuty);
        _duty = !isEnabled || duty * _duty < 0 ? 0 : duty;
        _isReversed = _duty == 0 ? _isReversed : _duty < 0;
        (int forwards, int backwards) = (Math.Max(_duty, 0), Math.Max(-_duty, 0));
        int reversed = _isReversed ? FullDuty : 0;
        return !isEnabled ? default : kind switch
        {
            TwoPwm => (forwards, backwards, 0),
            DirectionPin => (forwards + backwards, reversed, 0),
            BrakesHigh => (FullDuty - backwards, FullDuty - forwards, 0),
            _ => (forwards + backwards, FullDuty - reversed, reversed),
        };
    }
}
