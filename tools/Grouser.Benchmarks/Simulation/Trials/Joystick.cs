using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>A changing velocity ten times a second, with a gyro, telemetry and the default guards.</summary>
/// <param name="Fault">As the board names it; null for none.</param>
/// <param name="Refused">How many commands were.</param>
/// <param name="DistanceShare">The distance covered over that asked for.</param>
/// <param name="OdometryShare">The distance that the board reports over that covered.</param>
/// <param name="WheelHz">The rate reached.</param>
internal sealed record Joystick(string? Fault, int Refused, double DistanceShare, double OdometryShare, double WheelHz)
{
    private const double PeriodS = 0.1;

    /// <param name="setup">The virtual chip.</param>
    /// <param name="board">Its pins.</param>
    /// <param name="seconds">How long to drive.</param>
    /// <param name="streams">It sends <c>drive</c>, and not <c>vel</c> with each reply awaited.</param>
    public static Joystick Run(BoardSetup setup, Board board, double seconds, bool streams)
    {
        Installation demo = TrialRover.Demo.Installation;
        using TrialRover trial = new(demo with { Rover = demo.Rover with { Board = board } }, setup: setup);
        (int refused, double askedM) = (0, 0);
        trial.Client.DriveRefused += _ => refused++;
        trial.Send("telemetry 5", "arm", "timing reset");
        for (double startS = trial.Board.TimeS, sentS = startS; sentS < startS + seconds; sentS = trial.Board.TimeS)
        {
            Twist twist =
                new(Math.Round(0.25 + (0.1 * Math.Sin(2 * (sentS - startS))), 3), 0, Math.Round(0.1 * Math.Cos(sentS - startS), 3));
            if (streams)
            {
                trial.Client.Drive(twist);
            }
            else
            {
                refused += trial.Client.Ask(FormattableString.Invariant($"vel {twist.X} 0 {twist.Turn}")).Error is null ? 0 : 1;
            }

            trial.Client.Wait(TimeSpan.FromSeconds(Math.Max(0, sentS + PeriodS - trial.Board.TimeS)));
            askedM += twist.X * (trial.Board.TimeS - sentS);
        }

        trial.Send("stop");
        trial.Board.Run(3);
        BoardStatus status = trial.Client.Status();
        Pose end = trial.Plant.Pose;
        return new(status.Fault, refused, trial.Plant.DistanceM / askedM, status.Pose.XM / end.XM, trial.Client.Timing().WheelHz);
    }
}
