/** The inbox of approvals. */
@NullMarked
package io.tallyport.web.console.approval;

import org.jspecify.annotations.NullMarked;
