
  pure type(gw_box) function gw_box_of(axes, lo, hi)
    integer, intent(in) :: axes, lo(:), hi(:)
    gw_box_of%lo(:axes) = lo(:axes)
    gw_box_of%hi(:axes) = hi(:axes)
  end function gw_box_of

  pure function gw_strides(bounds)
    type(gw_box), intent(in) :: bounds
    integer :: gw_strides(3)
    gw_strides = [1, bounds%hi(1) - bounds%lo(1) + 1, product(bounds%hi(:2) - bounds%lo(:2) + 1)]
  end function gw_strides

  pure logical function gw_holds(outer, inner)
    type(gw_box), intent(in) :: outer, inner
    gw_holds = all(outer%lo <= inner%lo .and. inner%hi <= outer%hi)
  end function gw_holds

  pure type(gw_box) function gw_parents(scheme, fine)
    type(gw_scheme), intent(in) :: scheme
    type(gw_box), intent(in) :: fine
    integer :: last(3)
    last = max(fine%lo, fine%hi - scheme%nodal)
    gw_parents%lo = (fine%lo - modulo(fine%lo, scheme%ratio)) / scheme%ratio
    gw_parents%hi = (last - modulo(last, scheme%ratio)) / scheme%ratio
  end function gw_parents

  ! Takes the most centred stencil that fits, and counts the cells along x for which it stays the same.
  pure subroutine gw_choose(scheme, degree, cell, stencil, count)
    type(gw_scheme), intent(in) :: scheme
    integer, intent(in) :: degree
    type(gw_parent), intent(in) :: cell
    type(gw_stencil), intent(out) :: stencil
    integer, intent(out) :: count
    integer :: half, reach
    logical :: fits(3), refined(3)
    half = degree / 2
    reach = degree - half
    refined = scheme%ratio > 1
    fits = cell%behind >= reach .and. cell%ahead >= merge(reach, half, scheme%symmetric)
    stencil%degree = degree
    stencil%symmetric = refined .and. fits .and. scheme%symmetric
    stencil%anchor = merge(merge(reach, min(half, cell%behind, cell%ahead), stencil%symmetric), 0, refined)
    stencil%sign = merge(-1, 1, refined .and. .not. fits .and. cell%behind < cell%ahead)
    count = merge(cell%ahead(1) + 1 - stencil%anchor(1), 1, fits(1) .or. .not. refined(1))
  end subroutine gw_choose

  ! Returns the magnitude of the undivided difference of one order more than the degree, or -1 if it may not be read.
  pure real($real) function gw_roughness(coarse, cell, line, axis, first, degree)
    real($real), intent(in) :: coarse(0:*)
    type(gw_parent), intent(in) :: cell
    integer, intent(in) :: line, axis, first, degree
    real($real) :: total, weight
    integer :: i
    gw_roughness = -1
    if (first < -cell%behind(axis) .or. first + degree + 1 > cell%ahead(axis)) return
    total = 0
    weight = 1
    do i = 0, degree + 1
      total = total + weight * coarse(line + (first + i) * cell%stride(axis))
      weight = -(weight * real(degree + 1 - i, $real)) / real(i + 1, $real)
    end do
    gw_roughness = abs(total)
  end function gw_roughness

  ! Data are smooth if those differences are small against the range of the stencil, along all of its lines.
  pure logical function gw_is_smooth(scheme, stencil, coarse, cell)
    type(gw_scheme), intent(in) :: scheme
    type(gw_stencil), intent(in) :: stencil
    real($real), intent(in) :: coarse(0:*)
    type(gw_parent), intent(in) :: cell
    integer :: rest(3), lo(3), hi(3), at(3), ahead(3), orders(3), i, j, k, line, axis, first, last, window
    real($real) :: least, most, roughest, rough
    logical :: tried(3)
    rest = merge(max(stencil%anchor, stencil%degree - stencil%anchor), 0, scheme%ratio > 1)
    lo = -merge(rest, stencil%anchor, stencil%sign > 0)
    hi = merge(stencil%anchor, rest, stencil%sign > 0)
    tried = lo == hi
    least = coarse(cell%at)
    most = least
    roughest = 0
    do k = lo(3), hi(3); do j = lo(2), hi(2); do i = lo(1), hi(1)
      at = [i, j, k]
      ahead = stencil%sign * at
      ! A cell is in the stencil if the least orders of the differences that read it add up to at most the degree.
      orders = merge(2 * abs(at) - 1, merge(ahead, stencil%anchor - ahead, ahead >= 0), stencil%symmetric .and. at /= 0)
      if (sum(orders) > stencil%degree) cycle
      line = cell%at + sum(at * cell%stride)
      least = min(least, coarse(line))
      most = max(most, coarse(line))
      do axis = 1, 3
        if (at(axis) /= 0 .or. lo(axis) == hi(axis)) cycle
        first = lo(axis) - 1
        last = hi(axis) - stencil%degree
        do window = first, last
          rough = gw_roughness(coarse, cell, line, axis, window, stencil%degree)
          ! Where a wall cuts off the last window on one side, one more on the other side stands in.
          if (rough < 0 .and. (window == first .or. window == last)) then
            rough = gw_roughness(coarse, cell, line, axis, merge(last + 1, first - 1, window == first), stencil%degree)
          end if
          tried(axis) = tried(axis) .or. rough >= 0
          roughest = max(roughest, rough)
        end do
      end do
    end do; end do; end do
    gw_is_smooth = stencil%degree > 0 .and. all(tried) .and. roughest <= scale(most - least, -stencil%degree - 1)
  end function gw_is_smooth

  ! Scales a cell's children towards it, which keeps their mean (Zhang and Shu, 2010).
  pure subroutine gw_limit(scheme, stencil, coarse, cell, children, limiter)
    type(gw_scheme), intent(in) :: scheme
    type(gw_stencil), intent(in) :: stencil
    real($real), intent(in) :: coarse(0:*)
    type(gw_parent), intent(in) :: cell
    real($real), intent(inout) :: children(:, :, :)
    integer, intent(in) :: limiter
    real($real) :: parent, least, most, lowest, highest, share
    integer :: lo(3), hi(3), i, j, k
    parent = coarse(cell%at)
    least = minval(children)
    most = maxval(children)
    lowest = parent
    highest = parent
    lo = -min(1, scheme%ratio - 1, cell%behind)
    hi = min(1, scheme%ratio - 1, cell%ahead)
    do k = lo(3), hi(3); do j = lo(2), hi(2); do i = lo(1), hi(1)
      lowest = min(lowest, coarse(cell%at + sum([i, j, k] * cell%stride)))
      highest = max(highest, coarse(cell%at + sum([i, j, k] * cell%stride)))
    end do; end do; end do
    if (least < lowest .or. most > highest) then
      if (gw_is_smooth(scheme, stencil, coarse, cell)) then
        lowest = least
        highest = most
      end if
    end if
    if (limiter == $name_positive) lowest = max(lowest, scale(parent, -30))
    if (.not. (least < lowest .or. most > highest)) return
    share = 1
    if (least < lowest) share = (parent - lowest) / (parent - least)
    if (most > highest) share = min(share, (highest - parent) / (most - parent))
    children = max(lowest, min(highest, parent + share * (children - parent)))
  end subroutine gw_limit

  ! Fills one component. Children that are limited, or only partly wanted, pass through a buffer.
  pure subroutine gw_fill_region(scheme, row, degree, coarse, coarse_bounds, readable, fine, fine_bounds, region, limiter)
    type(gw_scheme), intent(in) :: scheme
    procedure(gw_row) :: row
    integer, intent(in) :: degree, limiter
    real($real), intent(in) :: coarse(0:*)
    real($real), intent(inout) :: fine(0:*)
    type(gw_box), intent(in) :: coarse_bounds, readable, fine_bounds, region
    real($real) :: buffer(0:scheme%buffer_cells * scheme%ratio(1) + scheme%nodal(1) - 1, &
        0:scheme%ratio(2) + scheme%nodal(2) - 1, 0:scheme%ratio(3) + scheme%nodal(3) - 1)
    type(gw_box) :: parents, part
    type(gw_parent) :: cell
    type(gw_stencil) :: stencil
    integer :: to(3), buffer_to(3), mirrored(3), lo(3), hi(3), i, j, k, count, key, n, a, b, at
    parents = gw_parents(scheme, region)
    cell%stride = gw_strides(coarse_bounds)
    to = gw_strides(fine_bounds)
    buffer_to = [1, size(buffer, 1), size(buffer, 1) * size(buffer, 2)]
    do k = parents%lo(3), parents%hi(3); do j = parents%lo(2), parents%hi(2)
      i = parents%lo(1)
      do while (i <= parents%hi(1))
        cell%at = sum(([i, j, k] - coarse_bounds%lo) * cell%stride)
        cell%behind = [i, j, k] - readable%lo
        cell%ahead = readable%hi - scheme%nodal - [i, j, k]
        call gw_choose(scheme, degree, cell, stencil, count)
        key = sum([degree, stencil%anchor] * [1000, 100, 10, 1])
        mirrored = merge(scheme%ratio - 1, 0, stencil%sign < 0)
        part%lo = [i, j, k] * scheme%ratio
        part%hi = part%lo + scheme%ratio - 1 + scheme%nodal
        if (limiter == $name_unlimited .and. gw_holds(region, part)) then
          count = min(count, 1 + (region%hi(1) - part%hi(1)) / scheme%ratio(1))
          call row(key, coarse, cell%at, stencil%sign * cell%stride, &
              fine, sum((part%lo + mirrored - fine_bounds%lo) * to), stencil%sign * to, count)
        else
          count = min(count, scheme%buffer_cells, 1 + parents%hi(1) - i)
          call row(key, coarse, cell%at, stencil%sign * cell%stride, &
              buffer, sum(mirrored * buffer_to), stencil%sign * buffer_to, count)
          do n = 0, merge(-1, count - 1, limiter == $name_unlimited)
            call gw_limit(scheme, stencil, coarse, cell, &
                buffer(n * scheme%ratio(1):(n + 1) * scheme%ratio(1) - 1, :, :), limiter)
            cell%at = cell%at + 1
            cell%behind(1) = cell%behind(1) + 1
            cell%ahead(1) = cell%ahead(1) - 1
          end do
          part%hi(1) = part%hi(1) + (count - 1) * scheme%ratio(1)
          lo = max(part%lo, region%lo) - part%lo
          hi = min(part%hi, region%hi) - part%lo
          do b = lo(3), hi(3); do a = lo(2), hi(2)
            at = sum((part%lo + [0, a, b] - fine_bounds%lo) * to)
            fine(at + lo(1):at + hi(1)) = buffer(lo(1):hi(1), a, b)
          end do; end do
        end if
        i = i + count
      end do
    end do; end do
  end subroutine gw_fill_region

  ! Returns the highest degree that fits, or -1. Faces, edges and nodes have only the centred stencil, and no limiter.
  pure integer function gw_degree(scheme, readable, region, limiter)
    type(gw_scheme), intent(in) :: scheme
    type(gw_box), intent(in) :: readable, region
    integer, intent(in) :: limiter
    type(gw_box) :: needed
    integer :: reach(3)
    reach = merge((scheme%degree + 1) / 2, 0, any(scheme%nodal > 0) .and. scheme%ratio > 1)
    needed = gw_parents(scheme, region)
    needed = gw_box(needed%lo - reach, needed%hi + reach + scheme%nodal)
    gw_degree = min(scheme%degree, minval(readable%hi - readable%lo, scheme%ratio > 1))
    if (.not. gw_holds(readable, needed) .or. (any(scheme%nodal > 0) .and. limiter /= $name_unlimited)) gw_degree = -1
  end function gw_degree

  ! Fills the cells from lo to hi that are not in the inner box.
  subroutine gw_fill(scheme, row, coarse, coarse_lo, coarse_hi, fine, fine_lo, fine_hi, lo, hi, inner_lo, inner_hi, &
      components, readable_lo, readable_hi, limiter, degree)
    use, intrinsic :: iso_fortran_env, only: int64
    type(gw_scheme), intent(in) :: scheme
    procedure(gw_row) :: row
    real($real), intent(in) :: coarse(0:*)
    real($real), intent(inout) :: fine(0:*)
    integer, intent(in) :: coarse_lo(:), coarse_hi(:), fine_lo(:), fine_hi(:), lo(:), hi(:), inner_lo(:), inner_hi(:)
    integer, intent(in) :: components
    integer, intent(in), optional :: readable_lo(:), readable_hi(:), limiter
    integer, intent(out), optional :: degree
    type(gw_box) :: from, to, readable, outer, inner, parts(2, 3)
    integer :: axes, limited, fitting, axis, side, component
    axes = scheme%axes
    from = gw_box_of(axes, coarse_lo, coarse_hi)
    to = gw_box_of(axes, fine_lo, fine_hi)
    outer = gw_box_of(axes, lo, hi)
    inner = gw_box_of(axes, inner_lo, inner_hi)
    readable = from
    if (present(readable_lo)) readable%lo(:axes) = max(from%lo(:axes), readable_lo(:axes))
    if (present(readable_hi)) readable%hi(:axes) = min(from%hi(:axes), readable_hi(:axes))
    limited = $name_unlimited
    if (present(limiter)) limited = limiter
    fitting = merge(gw_degree(scheme, readable, outer, limited), -1, gw_holds(to, outer))
    if (any(outer%hi < outer%lo)) fitting = scheme%degree
    if (present(degree)) degree = fitting
    if (fitting < 0 .and. present(degree)) return
    if (fitting < 0) error stop 'the fine cells leave their array, or no stencil fits the coarse cells that may be read'
    do axis = 3, 1, -1
      parts(:, axis) = outer
      parts(1, axis)%hi(axis) = min(outer%hi(axis), inner%lo(axis) - 1)
      parts(2, axis)%lo(axis) = max(outer%lo(axis), inner%lo(axis), inner%hi(axis) + 1)
      outer%lo(axis) = max(outer%lo(axis), inner%lo(axis))
      outer%hi(axis) = min(outer%hi(axis), inner%hi(axis))
    end do
    do component = 0, components - 1; do axis = 1, 3; do side = 1, 2
      if (any(parts(side, axis)%hi < parts(side, axis)%lo)) cycle
      call gw_fill_region(scheme, row, fitting, coarse(component * product(int(from%hi - from%lo + 1, int64))), from, &
          readable, fine(component * product(int(to%hi - to%lo + 1, int64))), to, parts(side, axis), limited)
    end do; end do; end do
  end subroutine gw_fill
