namespace Grouser.Model;

/// <summary>The gyro on a board's I2C pins. The values are the firmware's.</summary>
public enum GyroPart
{
    /// <summary>No gyro: the heading comes from the wheels.</summary>
    None = 0,

    /// <summary>InvenSense MPU-6050, as on the GY-521 module.</summary>
    Mpu6050 = 1,

    /// <summary>QST QMI8658, as on Waveshare's driver boards.</summary>
    Qmi8658 = 2,

    /// <summary>TDK ICM-42670-P, as on Yahboom's control board.</summary>
    Icm42670 = 3,

    /// <summary>ST LSM6DS3.</summary>
    Lsm6ds3 = 4,
}
