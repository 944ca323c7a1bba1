namespace System.IO;

/// <summary>Files on the internal flash, drive I:. Package nanoFramework.System.IO.FileSystem.</summary>
public static class File
{
    /// <summary>False on any error too.</summary>
    public static extern bool Exists(string path);

    /// <summary>Throws if the file is missing.</summary>
    public static extern byte[] ReadAllBytes(string path);

    /// <summary>Truncates, then writes: not atomic.</summary>
    public static extern void WriteAllBytes(string path, byte[] bytes);

    /// <summary>Removes the file.</summary>
    public static extern void Delete(string path);
}

/// <summary>An open file. Others may read a file that is being read, and no one may open one that is being written.</summary>
public class FileStream
{
    /// <summary>Throws if the file must exist and does not.</summary>
    public extern FileStream(string path, FileMode mode, FileAccess access);

    /// <summary>In bytes.</summary>
    public extern long Length { get; }

    /// <summary>Where the next read or write starts.</summary>
    public extern long Position { get; set; }

    /// <summary>Returns how many bytes it read; -1 at the end.</summary>
    public extern int Read(byte[] buffer, int offset, int count);

    /// <summary>Writes them all, or throws.</summary>
    public extern void Write(byte[] buffer, int offset, int count);

    /// <summary>Makes what was written durable.</summary>
    public extern void Close();
}

/// <summary>What opening does.</summary>
public enum FileMode
{
    /// <summary>Makes the file, or empties it.</summary>
    Create = 2,

    /// <summary>Needs the file to exist.</summary>
    Open = 3,
}

/// <summary>What a stream may do.</summary>
public enum FileAccess
{
    /// <summary>Only read.</summary>
    Read = 1,

    /// <summary>Only write.</summary>
    Write = 2,
}
