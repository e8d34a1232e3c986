/* Lets the command link while it has no main of its own. */
__attribute__((weak)) int main(void)
{
    return 1;
}
