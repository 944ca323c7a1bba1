namespace Grouser.Model;

/// <summary>What runs a board's wheel loop.</summary>
public enum BoardRuntime
{
    /// <summary>nanoFramework with Grouser's native module: four wheels every millisecond, on the spare core.</summary>
    Engine,

    /// <summary>nanoFramework as published: the loop is interpreted, a wheel at a time.</summary>
    Stock,
}
