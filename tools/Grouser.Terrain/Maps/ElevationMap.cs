using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Terrain;

/// <summary>Where a map's cells lie in the mission's frame. Rows run from the greatest y to the least, as in a picture.</summary>
/// <param name="Columns">At least 2.</param>
/// <param name="Rows">At least 2.</param>
/// <param name="LeftM">The x of the first column's outer edge.</param>
/// <param name="BottomM">The y of the last row's outer edge.</param>
/// <param name="CellXM">A cell's size along x; above 0.</param>
/// <param name="CellYM">A cell's size along y; above 0.</param>
public readonly record struct MapGrid(int Columns, int Rows, double LeftM, double BottomM, double CellXM, double CellYM)
{
    /// <summary>The most cells in a map, such as 8,000 by 8,000. Each takes four bytes.</summary>
    public const int MostCells = 64_000_000;

    /// <summary>The x of the last column's outer edge.</summary>
    public double RightM => LeftM + (Columns * CellXM);

    /// <summary>The y of the first row's outer edge.</summary>
    public double TopM => BottomM + (Rows * CellYM);

    /// <summary>The centre of a cell.</summary>
    public (double XM, double YM) Centre(int column, int row) => (LeftM + ((column + 0.5) * CellXM), TopM - ((row + 0.5) * CellYM));

    /// <summary>Whether a place lies within the outer edges.</summary>
    public bool Contains(double xM, double yM) => xM >= LeftM && xM <= RightM && yM >= BottomM && yM <= TopM;

    /// <summary>Refuses a grid before memory is spent on it.</summary>
    /// <exception cref="InputException">It is too small or too large, or a size or place is not a usable number.</exception>
    public void Check()
    {
        if (Columns < 2 || Rows < 2 || (long)Columns * Rows > MostCells)
        {
            throw new InputException(Invariant($"the map has {Columns} by {Rows} cells. ") + (Columns < 2 || Rows < 2
                ? "It needs at least 2 by 2."
                : Invariant($"The limit is {MostCells:N0} cells: cut out the part around the path.")));
        }

        if (!(CellXM > 0 && CellYM > 0 && double.IsFinite(RightM + TopM)))
        {
            throw new InputException("the map's cells need a size above zero, and its corner a finite place.");
        }
    }
}

/// <summary>The ground's height on a regular grid, blended linearly between the cells' centres. Threads may share it.</summary>
public sealed class ElevationMap : ISurface
{
    private readonly float[] _heightsM;
    private readonly Lazy<float[]> _filledM;

    /// <summary>A map that takes over an array of heights.</summary>
    /// <param name="grid">Where the cells lie.</param>
    /// <param name="heightsM">Row by row. NaN is a hole: a cell whose height is not known.</param>
    /// <param name="name">For messages, such as its file's.</param>
    /// <exception cref="InputException">The grid is not usable, or the heights do not fill it.</exception>
    public ElevationMap(MapGrid grid, float[] heightsM, string name = "the map")
    {
        grid.Check();
        if (heightsM.Length != grid.Columns * grid.Rows)
        {
            throw new InputException(Invariant($"{grid.Columns} by {grid.Rows} cells cannot hold {heightsM.Length} heights."));
        }

        (Grid, _heightsM, Name, _filledM) = (grid, heightsM, name, new(Fill));
    }

    /// <summary>Where the cells lie.</summary>
    public MapGrid Grid { get; }

    /// <summary>For messages and reports.</summary>
    public string Name { get; }

    /// <summary>A map of a formula for the height, in metres, at x and y.</summary>
    /// <exception cref="InputException">The grid is not usable.</exception>
    public static ElevationMap Of(MapGrid grid, Func<double, double, double> heightM)
    {
        grid.Check();
        float[] heightsM = new float[grid.Columns * grid.Rows];
        for (int cell = 0; cell < heightsM.Length; cell++)
        {
            (double xM, double yM) = grid.Centre(cell % grid.Columns, cell / grid.Columns);
            heightsM[cell] = (float)heightM(xM, yM);
        }

        return new(grid, heightsM);
    }

    /// <summary>The ground at a place; null off the map, or where a hole is among the four cells around it.</summary>
    public SurfacePoint? Known(double xM, double yM) =>
        Grid.Contains(xM, yM) && Blend(_heightsM, xM, yM) is { HeightM: not double.NaN } point ? point : null;

    /// <summary>The ground under a wheel.</summary>
    /// <exception cref="InputException">It is not known there; the message names the place.</exception>
    public SurfacePoint Require(double xM, double yM) => Known(xM, yM) ?? throw new InputException(Grid.Contains(xM, yM)
        ? Invariant($"{Name} has a hole under a wheel at x = {Tidy(xM)} m, y = {Tidy(yM)} m. Fill it, or go round it.")
        : Invariant($"a wheel leaves {Name} at x = {Tidy(xM)} m, y = {Tidy(yM)} m. It covers x from {Tidy(Grid.LeftM)} to ")
            + Invariant($"{Tidy(Grid.RightM)} m and y from {Tidy(Grid.BottomM)} to {Tidy(Grid.TopM)} m; a mission starts at 0, 0."));

    /// <summary>The ground anywhere, for a simulated rover that strays. The edges go on level, and holes are filled from beside.</summary>
    public SurfacePoint At(double xM, double yM)
    {
        (double onXM, double onYM) = (Math.Clamp(xM, Grid.LeftM, Grid.RightM), Math.Clamp(yM, Grid.BottomM, Grid.TopM));
        SurfacePoint point = Known(onXM, onYM) ?? Blend(_filledM.Value, onXM, onYM);
        return new(point.HeightM, onXM == xM ? point.GradientX : 0, onYM == yM ? point.GradientY : 0);
    }

    private static double Tidy(double metres) => Math.Round(metres, 2) + 0.0;

    /// <summary>Gives each hole in a line the last height before it; those that lead the line take the first height.</summary>
    private static void FillLine(float[] heightsM, int first, int stride, int count)
    {
        float lastM = float.NaN;
        for (int visit = 0; visit < 2 * count; visit++)
        {
            ref float heightM = ref heightsM[first + (stride * (visit < count ? visit : (2 * count) - 1 - visit))];
            lastM = heightM = float.IsNaN(heightM) ? lastM : heightM;
        }
    }

    private float[] Fill()
    {
        float[] filledM = [.. _heightsM];
        for (int row = 0; row < Grid.Rows; row++)
        {
            FillLine(filledM, row * Grid.Columns, 1, Grid.Columns);
        }

        for (int column = 0; column < Grid.Columns; column++)
        {
            FillLine(filledM, column, Grid.Columns, Grid.Rows);
        }

        return float.IsNaN(filledM[0]) ? new float[filledM.Length] : filledM;
    }

    /// <summary>Bilinear. The outer half of an edge cell carries on its neighbour's slope, so that a plane stays a plane.</summary>
    private SurfacePoint Blend(float[] heightsM, double xM, double yM)
    {
        (double across, double down) = (((xM - Grid.LeftM) / Grid.CellXM) - 0.5, ((Grid.TopM - yM) / Grid.CellYM) - 0.5);
        (int column, int row) = (Math.Clamp((int)across, 0, Grid.Columns - 2), Math.Clamp((int)down, 0, Grid.Rows - 2));
        (across, down) = (across - column, down - row);
        int upper = (row * Grid.Columns) + column, lower = upper + Grid.Columns;
        (double upperRiseM, double lowerRiseM) =
            ((double)heightsM[upper + 1] - heightsM[upper], (double)heightsM[lower + 1] - heightsM[lower]);
        (double upperM, double lowerM) = (heightsM[upper] + (across * upperRiseM), heightsM[lower] + (across * lowerRiseM));
        return new(
            double.Lerp(upperM, lowerM, down), double.Lerp(upperRiseM, lowerRiseM, down) / Grid.CellXM, (upperM - lowerM) / Grid.CellYM);
    }
}
