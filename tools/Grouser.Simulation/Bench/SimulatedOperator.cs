using Grouser.Link;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// Stands in for the person at a virtual bench. It sees the true wheels, as a person would, and never the encoders.
/// </summary>
internal sealed class SimulatedOperator(VirtualBoard board) : IOperator
{
    private const double VisibleRad = 0.1;
    private const double HandTimeS = 1;
    private const double PauseS = 0.1;

    private readonly Chassis _chassis = board.Plant.Setup.Rover.Chassis;

    public Sighting Watch(Action move)
    {
        double[] before = Angles();
        move();
        (int wheel, double rad) = Angles().Zip(before, (end, start) => end - start).Index().MaxBy(each => Math.Abs(each.Item));
        return new(Math.Abs(rad) > VisibleRad ? wheel : null, rad > 0);
    }

    public bool TurnOnce(int wheel) => Do(() => board.Plant.Hand.Turn(_chassis.EncoderWheel(wheel), Math.Tau, HandTimeS), HandTimeS);

    public bool Rock(int wheel) =>
        Do(() => board.Plant.Hand.Rock(_chassis.EncoderWheel(wheel), angleRad: 0.3, times: 10, HandTimeS), HandTimeS);

    public bool TurnRoverLeft()
    {
        Carry(Math.PI / 2 / HandTimeS);
        board.Run(HandTimeS);
        return Do(() => Carry(0), PauseS);
    }

    public bool SetEstop(bool pressed) => Do(() => board.EstopPressed = pressed, 0);

    public IReadOnlyList<int> MirroredWheels() =>
        board.Plant.Setup.MirroredRollers ? [.. Enumerable.Range(0, board.Plant.WheelCount)] : [];

    private void Carry(double radS) => board.Wiring.Gyro?.CarriedRadS = radS;

    private double[] Angles() =>
        [.. Enumerable.Range(0, _chassis.OutputCount()).Select(output => board.Plant.Wheel(_chassis.EncoderWheel(output)).AngleRad)];

    private bool Do(Action start, double seconds)
    {
        start();
        board.Run(seconds + PauseS);
        return true;
    }
}
