namespace Grouser.Link;

/// <summary>A gyro must answer, lie still while the rover does, and see a quarter turn by hand the right way round.</summary>
internal static class GyroCheck
{
    private const string Name = "gyro";
    private const double LearnS = 6, RestS = 1;

    // Half a degree a second would lose a right angle in three minutes.
    private const double MostDriftRadS = 0.009;

    // By eye, a quarter turn is good to about this. `grouser calibrate` finds the exact scale.
    private const double HandErrorDeg = 20;

    /// <summary>Null if the board has no gyro.</summary>
    public static Check? Take(Rig rig, IOperator? person)
    {
        if (!rig.Parameters.Has(Name) || rig.Parameters[Name] == 0)
        {
            return null;
        }

        BoardClient client = rig.Client;
        for (TimeSpan deadline = client.Now + TimeSpan.FromSeconds(LearnS); client.Gyro().State == "learning" && client.Now < deadline;)
        {
            client.Wait(TimeSpan.FromSeconds(0.1), rig.Cancellation);
        }

        GyroReading first = client.Gyro();
        client.Wait(TimeSpan.FromSeconds(2 * RestS), rig.Cancellation);
        GyroReading rested = client.Gyro();
        double driftRadS = (rested.AngleRad - first.AngleRad) / (2 * RestS);
        if (rested.State is "missing" or "stuck" or "learning" || Math.Abs(driftRadS) > MostDriftRadS)
        {
            return Check.Fail(Name, AtRest(rested));
        }

        string quiet = $"The {rested.Part} answers, with an offset of {double.RadiansToDegrees(rested.OffsetRadS):F2} °/s";
        if (person?.TurnRoverLeft() != true)
        {
            return Check.Pass(Name, $"{quiet}. Only a turn by hand shows that it is the right way up.");
        }

        GyroReading turned = client.Gyro();
        double turnedDeg = double.RadiansToDegrees(turned.AngleRad - rested.AngleRad);
        string read = $"a quarter turn to the left read as {turnedDeg:F0}°.";
        return turned.State is "missing" or "stuck" ? Check.Fail(Name, AtRest(turned))
            : Math.Abs(turnedDeg - 90) <= HandErrorDeg ? Check.Pass(Name, $"{quiet}, and {read}")
            : Math.Abs(turnedDeg + 90) <= HandErrorDeg
                ? Check.Fail(Name, $"Reversed gyro: {read} It is upside down: change the sign of gyro_scale in [board].")
            : Check.Fail(Name, $"Tilted or stuck gyro: {read} Fix it to the chassis with its chip lying flat, and check gyro_scale.");
    }

    private static string AtRest(GyroReading gyro) => gyro.State switch
    {
        "missing" =>
            $"Missing gyro: no {gyro.Part} answers. Check its supply, gyro_sda_pin and gyro_scl_pin, and that `gyro` names its chip.",
        "stuck" => "Stuck gyro: its reading never changes. Switch the power off and on, check its supply, or replace it.",
        _ => "Restless gyro: it does not settle. Keep the rover still, and fix the gyro firmly to the chassis.",
    };
}
