/** What the caller asks for, each option checked alone against its limits. */
package org.cabs.options;
