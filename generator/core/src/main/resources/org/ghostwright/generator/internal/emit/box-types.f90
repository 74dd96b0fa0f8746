  ! bounded keeps the children of rough data within the range of their parent's neighbours. positive also keeps them
  ! above zero, and is for data that have no negative value.
  integer, parameter :: $name_unlimited = 0, $name_bounded = 1, $name_positive = 2

  type, private :: gw_box
    integer :: lo(3) = 0, hi(3) = 0
  end type gw_box

  ! Along each axis a stencil reaches its anchor ahead, and the rest of its degree behind. A sign of -1 mirrors it.
  type, private :: gw_stencil
    integer :: degree, anchor(3), sign(3)
    logical :: symmetric(3)
  end type gw_stencil

  ! One coarse cell, and how many more may be read behind it and ahead of it.
  type, private :: gw_parent
    integer :: at, stride(3), behind(3), ahead(3)
  end type gw_parent

  abstract interface
    pure subroutine gw_row(key, coarse, coarseAt, from, fine, fineAt, to, count)
      import :: $real
      integer, intent(in) :: key, coarseAt, from(3), fineAt, to(3), count
      real($real), intent(in) :: coarse(0:*)
      real($real), intent(inout) :: fine(0:*)
    end subroutine gw_row
  end interface

  type, private :: gw_scheme
    integer :: axes, degree
    logical :: symmetric
    integer :: ratio(3), nodal(3), buffer_cells
  end type gw_scheme

  private :: gw_row, gw_box_of, gw_strides, gw_holds, gw_parents, gw_choose, gw_roughness, gw_is_smooth, gw_limit
  private :: gw_fill_region, gw_degree, gw_fill
