import { Button as AriaButton, type ButtonProps } from "react-aria-components";

interface Props extends Omit<ButtonProps, "className"> {
  variant?: "plain" | "primary" | "danger" | "icon" | "link";
}

export function Button({ variant = "plain", ...props }: Props) {
  return <AriaButton {...props} className={`button ${variant}`} />;
}
