import type { ComponentType } from "react";
import type { PatternProps } from "../drawing/context";
import { FormSection } from "../forms/FormSection";
import { RowList } from "../lists/RowList";
import { Action } from "../parts/Action";
import { Checkbox } from "./Checkbox";
import { Alert, Badge, IconPattern, Spinner, Typography } from "./display";
import { Box, Divider, EmbeddedTrait, PageHeader, Stack } from "./layout";
import { Menu } from "./Menu";

const Button = ({ pattern }: PatternProps) => <Action of={pattern} />;

export const BUILT_IN: Record<string, ComponentType<PatternProps>> = {
  alert: Alert,
  badge: Badge,
  box: Box,
  button: Button,
  checkbox: Checkbox,
  "data-grid": RowList,
  divider: Divider,
  "entity-table": RowList,
  "form-section": FormSection,
  icon: IconPattern,
  menu: Menu,
  "page-header": PageHeader,
  spinner: Spinner,
  stack: Stack,
  trait: EmbeddedTrait,
  typography: Typography,
};
