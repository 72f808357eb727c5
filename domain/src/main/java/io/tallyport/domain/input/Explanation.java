package io.tallyport.domain.input;

import io.tallyport.domain.Internal;

/**
 * What a problem's code tells its caller. The manual's page of problems and the OpenAPI document are made from these.
 *
 * @param fields the facts that it can have, with spaces between
 */
@Internal
public record Explanation(String meaning, String fields, String advice) {}
