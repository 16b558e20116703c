\ What stands in for user-area.fs in the small image, where its variables are in page zero.

hold-area /hold + private constant hold-end
