"""Tables: from text or a workbook to columns, and from columns to a graph."""
