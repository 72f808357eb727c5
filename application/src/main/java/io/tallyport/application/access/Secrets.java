package io.tallyport.application.access;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Random ids and secrets. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern ID = Pattern.compile("[a-z]+_[0-9a-f]{12}");

    private Secrets() {}

    public static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    public static String id(String kind) {
        return kind + "_" + HexFormat.of().formatHex(bytes(6));
    }

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** 256 bits, which is why a fast hash is enough to store it. */
    public static String token() {
        return "tp_" + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes(32));
    }
}
