using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Steadfit;

/// <summary>What the operating system knows of a file and .NET does not tell.</summary>
/// <param name="Identity">The device and the file's number on it: equal for every name of one file.</param>
/// <param name="IsRegular">False for a folder, a device or a pipe.</param>
/// <param name="Owner">The user and the group; zeros on Windows.</param>
internal sealed record FileStatus((ulong Device, ulong Number) Identity, bool IsRegular, (uint User, uint Group) Owner)
{
    private const int TypeMask = 0xF000, RegularType = 0x8000;
    private const int RecordBytes = 256;

    /// <summary>Follows links. Null if there is no such file, or if this system cannot be asked.</summary>
    public static FileStatus? Of(string path)
    {
        try
        {
            return OperatingSystem.IsLinux() ? OnLinux(path)
                : OperatingSystem.IsMacOS() ? OnMacOS(path)
                : OperatingSystem.IsWindows() ? OnWindows(path)
                : null;
        }
        catch (Exception error) when (error is TypeLoadException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Gives a file this one's owner and group. False if this process may not.</summary>
    public bool TryGiveOwnerTo(string path) =>
        Of(path)?.Owner == Owner || ChangeOwner(Terminated(path), Owner.User, Owner.Group) == 0;

    // Unlike struct stat, struct statx has the same layout on every processor.
    private static FileStatus? OnLinux(string path)
    {
        const int CurrentFolder = -100, BasicFields = 0x7FF;
        var record = new byte[RecordBytes];
        return StatX(CurrentFolder, Terminated(path), flags: 0, BasicFields, record) == 0
            ? FromUnix(record, BitConverter.ToUInt64(record, 136), numberAt: 32, modeAt: 28, ownerAt: 20)
            : null;
    }

    private static FileStatus? OnMacOS(string path)
    {
        var record = new byte[RecordBytes];
        bool isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        return (isIntel ? StatOnIntel(Terminated(path), record) : Stat(Terminated(path), record)) == 0
            ? FromUnix(record, BitConverter.ToUInt32(record, 0), numberAt: 8, modeAt: 4, ownerAt: 16)
            : null;
    }

    private static FileStatus FromUnix(byte[] record, ulong device, int numberAt, int modeAt, int ownerAt) => new(
        (device, BitConverter.ToUInt64(record, numberAt)),
        (BitConverter.ToUInt16(record, modeAt) & TypeMask) == RegularType,
        (BitConverter.ToUInt32(record, ownerAt), BitConverter.ToUInt32(record, ownerAt + sizeof(uint))));

    private static FileStatus? OnWindows(string path)
    {
        const int VolumeAt = 28, NumberAt = 44;

        // Opening a named pipe to ask about it would use up its connection.
        if (SystemPath.IsWindowsDevice(path))
        {
            return new FileStatus(default, IsRegular: false, default);
        }

        using SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var record = new byte[RecordBytes];

        // Some network drives give every file the number 0.
        return GetFileInformationByHandle(file, record) != 0 && BitConverter.ToUInt64(record, NumberAt) is not 0 and var number
            ? new FileStatus((BitConverter.ToUInt32(record, VolumeAt), number), IsRegular: true, default)
            : null;
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int StatX(int folder, byte[] path, int flags, uint mask, [Out] byte[] record);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, [Out] byte[] record);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int StatOnIntel(byte[] path, [Out] byte[] record);

    [DllImport("libc", EntryPoint = "chown")]
    private static extern int ChangeOwner(byte[] path, uint user, uint group);

    [DllImport("kernel32")]
    private static extern int GetFileInformationByHandle(SafeFileHandle file, [Out] byte[] record);
}
