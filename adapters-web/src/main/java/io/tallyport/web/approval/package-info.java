/** The routes of approvals. */
@NullMarked
package io.tallyport.web.approval;

import org.jspecify.annotations.NullMarked;
