program slope
  use slopes
  implicit none
  double precision :: u(-1:2) = [-2, 0, 4, 10], found(1)
  ! The values are those of x^2 + 3 x.
  call custom_p2(u, 1, 1, found, 0, 1)
  if (abs(found(1) - 3) > 1d-14) error stop
end program slope
