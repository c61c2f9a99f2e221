"""The picture of a drawing, worked out once for every format that shows one."""
