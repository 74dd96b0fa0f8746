
  pure subroutine $kernel_row(key, coarse, coarseAt, from, fine, fineAt, to, count)
    integer, intent(in) :: key, coarseAt, from(3), fineAt, to(3), count
    real($real), intent(in) :: coarse(0:*)
    real($real), intent(inout) :: fine(0:*)
    associate (unused => [from, to]); end associate
    select case (key)
$cases    end select
  end subroutine $kernel_row

  ! $description
  !
  ! Fills the fine cells from lo to hi that are not in the inner box. Each array has its bounds, and the components are its
  ! last index. Only the readable coarse cells are read, so stencils turn one-sided at their edges. The degree is lower if
  ! those are too thin. If the fine cells leave their array, or their parents may not be read, nothing is written. The
  ! degree is then -1, and without that argument the program stops.
  subroutine $kernel_shell(coarse, coarse_lo, coarse_hi, fine, fine_lo, fine_hi, &
      lo, hi, inner_lo, inner_hi, components, readable_lo, readable_hi, limiter, degree)
    real($real), intent(in) :: coarse(*)
    real($real), intent(inout) :: fine(*)
    integer, intent(in) :: coarse_lo(:), coarse_hi(:), fine_lo(:), fine_hi(:), lo(:), hi(:), inner_lo(:), inner_hi(:)
    integer, intent(in) :: components
    integer, intent(in), optional :: readable_lo(:), readable_hi(:), limiter
    integer, intent(out), optional :: degree
    call gw_fill(gw_scheme($axes, $degree, $symmetric == 1, [$ratio], [$nodal], $bufferCells), &
        $kernel_row, coarse, coarse_lo, coarse_hi, fine, fine_lo, fine_hi, &
        lo, hi, inner_lo, inner_hi, components, readable_lo, readable_hi, limiter, degree)
  end subroutine $kernel_shell

  ! The same for all cells from lo to hi.
  subroutine $kernel_box(coarse, coarse_lo, coarse_hi, fine, fine_lo, fine_hi, &
      lo, hi, components, readable_lo, readable_hi, limiter, degree)
    real($real), intent(in) :: coarse(*)
    real($real), intent(inout) :: fine(*)
    integer, intent(in) :: coarse_lo(:), coarse_hi(:), fine_lo(:), fine_hi(:), lo(:), hi(:), components
    integer, intent(in), optional :: readable_lo(:), readable_hi(:), limiter
    integer, intent(out), optional :: degree
    call $kernel_shell(coarse, coarse_lo, coarse_hi, fine, fine_lo, fine_hi, &
        lo, hi, lo, lo - 1, components, readable_lo, readable_hi, limiter, degree)
  end subroutine $kernel_box
