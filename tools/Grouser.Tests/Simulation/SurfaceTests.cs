using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Simulation;

public class SurfaceTests
{
    [Theory]
    [InlineData(0, 0.5, 0.5)]
    [InlineData(60, 0.3, 0.7)]
    public void APlaneGivenAsHeightsIsTheSameSlopeSeenFromAbove(double headingDeg, double leftDuty, double rightDuty)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(10));
        double headingRad = double.DegreesToRadians(headingDeg);
        double Above(double rad) => Math.Atan2(Math.Sin(rad), cos * Math.Cos(rad));

        Plant slope = new Plant(new() { SlopeDeg = 10, Start = new(0, 0, headingRad) }).Run(3, leftDuty, rightDuty);
        Plant map =
            new Plant(new() { Surface = new Saddle(sin / cos, 0), Start = new(0, 0, Above(headingRad)) }).Run(3, leftDuty, rightDuty);

        Assert.Equal(slope.Pose.XM * cos, map.Pose.XM, 0.002);
        Assert.Equal(slope.Pose.YM, map.Pose.YM, 0.002);
        Assert.Equal(Above(slope.Pose.HeadingRad), map.Pose.HeadingRad, 0.002);
        Assert.Equal(slope.Wheel(2).LoadN, map.Wheel(2).LoadN, 0.05);
    }

    [Fact]
    public void TwistedGroundLoadsTheHigherDiagonal()
    {
        Plant plant = new Plant(new() { Surface = new Saddle(0, 0.1) }).Run(0.2, 0);

        Assert.True(plant.Wheel(0).LoadN > 1.1 * plant.Wheel(1).LoadN);
        Assert.Equal(plant.Wheel(0).LoadN, plant.Wheel(3).LoadN, 0.01);
        Assert.Equal(8 * Physics.GravityMS2, Enumerable.Range(0, 4).Sum(wheel => plant.Wheel(wheel).LoadN), 0.01);
    }

    private sealed record Saddle(double Gradient, double TwistPerM) : ISurface
    {
        public SurfacePoint At(double xM, double yM) =>
            new((Gradient + (TwistPerM * yM)) * xM, Gradient + (TwistPerM * yM), TwistPerM * xM);
    }
}
