namespace Grouser.Files;

/// <summary>Writes beside the target and then renames, so that a crash or Ctrl-C leaves the old file or the new one.</summary>
internal static class AtomicFile
{
    /// <summary>Whether it is a name such as /dev/null or /dev/stdout, which must be written to and never replaced.</summary>
    public static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    /// <summary>Throws what <see cref="Replace"/> would throw for a folder that cannot be made or written.</summary>
    public static void Probe(string path)
    {
        if (!IsDevice(path))
        {
            File.Create(Draft(path), 1, FileOptions.DeleteOnClose).Dispose();
        }
    }

    public static void Replace(string path, Action<Stream> write)
    {
        if (IsDevice(path))
        {
            using FileStream device = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string draft = Draft(path);
        try
        {
            using (FileStream stream = new(draft, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string Draft(string path) =>
        Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName, $".grouser-{Path.GetRandomFileName()}");
}
