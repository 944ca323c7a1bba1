using System.Runtime.InteropServices;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Serves the console on a pseudo-terminal, which programs open as they would a serial port.</summary>
internal sealed class PtyServer : IConsoleServer
{
    // Larger than struct termios anywhere. Its layout differs between systems, and only libc looks inside.
    private const int TermiosBytes = 256;

    // ptsname answers in a static buffer.
    private static readonly Lock Naming = new();

    private readonly int _master;
    private readonly int _slave;

    /// <exception cref="InputException">This system has no pseudo-terminals.</exception>
    /// <exception cref="IOException">None could be opened.</exception>
    public PtyServer()
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS())
        {
            throw new InputException("--pty needs Linux or macOS. Use --listen.");
        }

        _master = Checked(posix_openpt(OpenFlags));
        Checked(grantpt(_master));
        Checked(unlockpt(_master));
        lock (Naming)
        {
            // Holding the other end open keeps the line and its raw mode alive between clients.
            nint name = ptsname(_master);
            Port = Marshal.PtrToStringUTF8(name)!;
            _slave = Checked(open(name, OpenFlags));
        }

        byte[] termios = new byte[TermiosBytes];
        Checked(tcgetattr(_slave, termios));
        cfmakeraw(termios);
        Checked(tcsetattr(_slave, 0, termios));
    }

    public string Port { get; }

    /// <summary>O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC.</summary>
    private static int OpenFlags => OperatingSystem.IsLinux() ? 0x2 | 0x100 | 0x800 | 0x80000 : 0x2 | 0x20000 | 0x4 | 0x1000000;

    /// <summary>TIOCNXCL.</summary>
    private static nuint NotExclusive => OperatingSystem.IsLinux() ? 0x540Du : 0x2000740Eu;

    public int Receive(byte[] buffer)
    {
        // A real port drops its exclusive lock at the last close. A pty does not, so a killed client would lock out the next.
        _ = ioctl(_slave, NotExclusive);
        return (int)Math.Max(0, read(_master, buffer, buffer.Length));
    }

    public void Send(byte[] buffer, int count) => _ = write(_master, buffer, count);

    public void Dispose()
    {
        _ = close(_slave);
        _ = close(_master);
    }

    private static int Checked(int result) =>
        result >= 0 ? result : throw new IOException($"Cannot open a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}.");

    [DllImport("libc", SetLastError = true)]
    private static extern int posix_openpt(int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int grantpt(int file);

    [DllImport("libc", SetLastError = true)]
    private static extern int unlockpt(int file);

    [DllImport("libc")]
    private static extern nint ptsname(int file);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(nint path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcgetattr(int file, byte[] termios);

    [DllImport("libc")]
    private static extern void cfmakeraw(byte[] termios);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcsetattr(int file, int when, byte[] termios);

    [DllImport("libc")]
    private static extern int ioctl(int file, nuint request);

    [DllImport("libc")]
    private static extern nint read(int file, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern int close(int file);
}
