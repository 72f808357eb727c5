package io.tallyport.support;

import java.util.List;
import java.util.Locale;

/** The two persistence profiles. */
public enum Adapter {
    MYBATIS,
    JPA;

    public String profile() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** CI has time for the longest tests on one adapter only. */
    public static List<Adapter> bothOr(Adapter one) {
        return Boolean.getBoolean("tallyport.test.brief") ? List.of(one) : List.of(values());
    }
}
