using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// A gyro on the rover, seen through its registers. The board's seed draws its offset and scale error evenly from the data sheet's
/// limits, and its noise. It keeps its set-up through a reset of the chip.
/// </summary>
internal sealed class VirtualGyro
{
    private readonly GyroSheet _sheet;
    private readonly Random _random;
    private readonly byte[] _registers = new byte[256];
    private GyroMode? _mode;
    private double _filteredDegS, _awakeS, _sinceSampleS;

    public VirtualGyro(Board board, BoardSetup setup)
    {
        (_sheet, _random) = (GyroSheet.Of(board.Gyro), new(unchecked((setup.Seed * 7919) + (int)board.Gyro)));
        Array.ForEach(_sheet.Resets, reset => _registers[reset.Register] = reset.Value);
        Address = _sheet.Address + _random.Next(2);
        OffsetDegS = _sheet.MostOffsetDegS * Even();
        double drawn = _sheet.MostScaleError * Even();
        Gain = (board.GyroScale < 0 ? -1 : 1) * (1 + (setup.GyroScaleError ?? drawn));
    }

    public int Address { get; }

    public double OffsetDegS { get; set; }

    /// <summary>What it reports over the true rate; negative if it is upside down.</summary>
    public double Gain { get; set; }

    /// <summary>It does not answer.</summary>
    public bool IsMissing { get; set; }

    /// <summary>It answers, but its rate no longer changes.</summary>
    public bool IsStuck { get; set; }

    /// <summary>It holds the clock line low, so that every transfer times out.</summary>
    public bool HangsBus { get; set; }

    /// <summary>How long it holds up each transfer that then succeeds.</summary>
    public double StretchS { get; set; }

    /// <summary>How fast a person is turning the whole rover, which the plant knows nothing of.</summary>
    public double CarriedRadS { get; set; }

    /// <summary>Returns whether it acknowledged. The first byte sent chooses a register, and any others are written from there.</summary>
    public bool Transfer(int address, ReadOnlySpan<byte> sent, Span<byte> received)
    {
        if (IsMissing || address != Address)
        {
            return false;
        }

        if (sent.Length > 1)
        {
            sent[1..].CopyTo(_registers.AsSpan(sent[0]));
            _mode = _sheet.Decode(_registers);
        }

        for (int index = 0; index < received.Length; index++)
        {
            received[index] = _registers[(byte)(sent[0] + (_mode?.Steps == false ? 0 : index))];
        }

        return true;
    }

    /// <summary>Moves on by one step of the plant.</summary>
    public void Step(double turnRadS)
    {
        _awakeS = _mode is null ? 0 : _awakeS + Plant.StepS;
        if (_mode is not { } mode || _awakeS < mode.WakeS || IsStuck)
        {
            return;
        }

        // White noise of one-sided density N has a deviation of N / sqrt(2 dt) in each step; an even spread is sqrt(3) times as wide.
        double noiseDegS = _sheet.NoiseDegSRootHz * Math.Sqrt(3 / (2 * Plant.StepS)) * Even();
        double sensedDegS = (Gain * double.RadiansToDegrees(turnRadS + CarriedRadS)) + noiseDegS;
        double lagS = 1 / (Math.Tau * mode.FilterHz);
        _filteredDegS += (sensedDegS - _filteredDegS) * Plant.StepS / (lagS + Plant.StepS);
        _sinceSampleS += Plant.StepS;
        if (_sinceSampleS >= 1 / mode.SampleHz)
        {
            _sinceSampleS %= 1 / mode.SampleHz;
            int counts = (int)Math.Clamp(Math.Round((_filteredDegS + OffsetDegS) * mode.CountsPerDegS), short.MinValue, short.MaxValue);
            _registers[_sheet.RateRegister + (mode.HighFirst ? 0 : 1)] = (byte)(counts >> 8);
            _registers[_sheet.RateRegister + (mode.HighFirst ? 1 : 0)] = (byte)counts;
        }
    }

    private double Even() => (2 * _random.NextDouble()) - 1;
}
