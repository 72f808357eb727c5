package io.tallyport.web.console;

import io.tallyport.domain.Internal;
import java.util.Map;
import org.springframework.util.StringUtils;

/** Why a payment can fail, each as a sentence that support can say to a customer. */
@Internal
public final class Reasons {
    /** By code, the most common first. */
    public static final Map<String, String> ALL = ConfirmationStep.facts(
            "insufficient_funds", "The payer did not have enough.",
            "velocity_limit_exceeded", "It was over a spending limit.",
            "account_frozen", "An account was frozen.",
            "account_closed", "An account was closed.",
            "account_not_found", "An account did not exist.",
            "balance_limit_exceeded", "The recipient would have had too much.",
            "out_of_stock", "An item was out of stock.",
            "item_not_found", "An item did not exist.",
            "hold_not_open", "The hold had ended.",
            "exceeds_hold", "It was more than was held.",
            "exceeds_original", "It was more than was left to refund.",
            "not_reversible", "A refund cannot be refunded.",
            "ambiguous_reversal", "The refund did not say which legs.",
            "before_original", "The refund was dated before its payment.",
            "period_closed", "It was dated in a closed period.",
            "asset_mismatch", "The accounts hold different assets.",
            "too_many_decimals", "The amount had too many decimals.",
            "split_mismatch", "The shares did not fit the amount.",
            "condition_failed", "An account had changed meanwhile.",
            "approval_rejected", "It was not approved.",
            "exceeds_approval", "It was more than was approved.",
            "unavailable", "The ledger was busy, or out of reach.",
            "rolled_back", "The program that sent it took it back.",
            "internal_error", "The service failed.");

    private Reasons() {}

    public static String of(String code) {
        return ALL.getOrDefault(code, StringUtils.capitalize(code.replace('_', ' ')) + ".");
    }
}
